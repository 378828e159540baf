package main

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/quote"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/count"
	"github.com/randgen-go/randgen/internal/emit"
	"github.com/randgen-go/randgen/words"
)

type wordFlags struct {
	*sampling.Flags
	alphabetFlags
	dictionaryFlags
	lengths *setting.Flag[setting.Range]
	bytes   *bool
	sep     *string
}

var rawFormat = output.Format{Name: "raw", Extensions: []string{".bin", ".raw"}, Binary: true}

func wordCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "word -n LENGTH (-k K | --alphabet TEXT | --bytes | --tokens FILE | --dict FILE)",
		Short: "Draw a word in which every letter appears",
		Example: `  randgen word -n 40 -k 26
  randgen word -n 4..12 --alphabet ACGT --count 5
  randgen word -n 256..4096 --bytes --count 100 --corpus corpus
  printf 'GET\nPUT\nDEL\n' | randgen word -n 8 --tokens - --sep ' '`,
	}
	f := wordFlags{
		lengths:         setting.Between(c, "length,n", "number of letters in a word; from a range it is drawn uniformly"),
		alphabetFlags:   newAlphabetFlags(c),
		bytes:           c.Flags().Bool("bytes", false, "the letters are the 256 bytes"),
		dictionaryFlags: newDictionaryFlags(c),
		sep:             c.Flags().String("sep", "", "`TEXT` between the letters"),
	}
	f.Flags = sampling.New(c, output.Text, output.JSON, rawFormat, output.Format{Name: "gofuzz", Single: true})
	f.Out.AllowDir("corpus", "write a file for each sample, by default raw")
	f.ReadsFiles()
	f.Runs(f.plan)
	return c
}

func (f *wordFlags) alphabet() (tokens []string, err error) {
	given, err := usage.OneOf(f.Command, "alphabet", "bytes", "tokens", "dict")
	switch {
	case err != nil:
	case *f.bytes:
		tokens = words.Bytes()
	case given != "":
		tokens, err = f.wordLetters(f.In, f.alphabetFlags)
	case f.k.Given:
		return words.Letters(setting.Int(f.k.Value))
	default:
		err = usage.Error("the letters are needed: give -k, --alphabet, --bytes, --tokens or --dict")
	}
	if err != nil {
		return nil, err
	}
	return tokens, setting.Agree(f.Command, f.k, int64(len(tokens)), "--"+given)
}

func (f *wordFlags) plan([]string) (sampling.Plan, error) {
	if err := usage.Require(f.Command, "length"); err != nil {
		return sampling.Plan{}, err
	}
	tokens, err := f.alphabet()
	if err != nil {
		return sampling.Plan{}, err
	}
	if f.Out.Dir.Given && !f.Out.Name.Given {
		f.Out.Format = rawFormat
	}
	speller, err := newSpeller(f.Out.Format.Name, tokens, *f.sep)
	if err != nil {
		return sampling.Plan{}, err
	}
	l, k := f.lengths.Value, int64(len(tokens))
	if f.Out.Format.Name == "raw" { // only words of one size can be cut apart again
		f.Out.Format.Single = l.Min < l.Max || slices.ContainsFunc(tokens, func(t string) bool { return len(t) != len(tokens[0]) })
	}
	indices := make([]int32, k)
	for i := range indices {
		indices[i] = int32(i)
	}
	p := sampling.Plan{
		Length: l.Min + (l.Max-l.Min)/2, Streams: true,
		Need: budget.Need{Bytes: budget.TreeBytes(float64(l.Max), float64(k)) + 64*float64(k)},
		NewDrawer: func() (batch.Drawer, error) {
			sampler, err := words.NewRangeSampler(l.Min, l.Max, indices)
			return wordDrawer(f.Out.Format.Name, sampler, speller, k), err
		},
	}
	if l.Min == l.Max {
		p.Entropy = func() (float64, error) { return count.Log2Surjections(l.Max, k) }
	}
	return p, nil
}

// newSpeller escapes the tokens for the format, or refuses those it cannot hold.
func newSpeller(format string, tokens []string, sep string) (*emit.Speller, error) {
	if format == "text" || format == "json" {
		for _, token := range slices.Concat(tokens, []string{sep}) {
			if !utf8.ValidString(token) {
				return nil, fmt.Errorf("%w: %s cannot hold %.40q, which is not UTF-8; use --format raw or gofuzz", randgen.ErrFormat, format, token)
			}
		}
	}
	switch format {
	case "text":
		for _, token := range slices.Concat(tokens, []string{sep}) {
			if strings.ContainsAny(token, "\n\r") {
				return nil, fmt.Errorf("%w: text has a word on each line, so it cannot hold %.40q; use --format json, raw or gofuzz", randgen.ErrFormat, token)
			}
		}
	case "json":
		tokens, sep = quote.All(tokens, emit.EscapeJSON), emit.EscapeJSON(sep)
	case "gofuzz":
		tokens, sep = quote.All(tokens, emit.EscapeGo), emit.EscapeGo(sep)
	}
	return emit.NewSpeller(tokens, sep), nil
}

func wordDrawer(format string, sampler *words.Sampler[int32], speller *emit.Speller, k int64) batch.Drawer {
	var streamer batch.Streamer[int32]
	closing := map[string]string{"text": "\n", "json": "\"}\n", "gofuzz": emit.GoFuzzClosing}[format]
	return batch.Drawer{Rounds: sampler.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		if err := sampler.Start(ctx, s.Source); err != nil {
			return err
		}
		switch format {
		case "json":
			s.Out.Text(`{"n":`).Int(sampler.Len()).Text(`,"k":`).Int(k).Text(`,"word":"`)
		case "gofuzz":
			s.Out.Text(emit.GoFuzzOpening)
		}
		err := streamer.Each(ctx, s, sampler, sampler.Len(), func(chunk []int32, before int64) { speller.Spell(s.Out, chunk, before == 0) })
		if err != nil {
			return err
		}
		return s.Out.Text(closing).Err()
	}}
}
