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
	"github.com/randgen-go/randgen/count"
	"github.com/randgen-go/randgen/internal/emit"
	"github.com/randgen-go/randgen/words"
)

type wordFlags struct {
	*sampling
	alphabetFlags
	lengths *setting[lengths]
	bytes   *bool
	dict    *setting[string]
	sep     *string
}

var rawFormat = format{name: "raw", extensions: []string{".bin", ".raw"}, binary: true}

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
		lengths:       lengthsFlag(c, "number of letters in a word; from a range it is drawn uniformly"),
		alphabetFlags: newAlphabetFlags(c),
		bytes:         c.Flags().Bool("bytes", false, "the letters are the 256 bytes"),
		dict:          pathFlag(c, "dict", "FILE", "the letters, as an AFL or libFuzzer dictionary"),
		sep:           c.Flags().String("sep", "", "`TEXT` between the letters"),
	}
	corpus := pathFlag(c, "corpus", "DIR", "write a file for each sample, by default raw")
	f.sampling = newSampling(c, textFormat, jsonFormat, rawFormat, format{name: "gofuzz", single: true})
	f.dir = corpus
	f.readsFiles()
	f.runs(f.plan)
	return c
}

func (f *wordFlags) alphabet() (tokens []string, err error) {
	given, err := oneOf(f.command, "alphabet", "bytes", "tokens", "dict")
	switch {
	case err != nil:
	case *f.bytes:
		tokens = words.Bytes()
	case f.dict.given:
		tokens, err = readFile(f.sampling, f.dict.value, words.ReadDict)
	case f.characters.given || f.tokens.given:
		tokens, err = f.named(f.sampling)
	case f.k.given:
		return words.Letters(toInt(f.k.value))
	default:
		err = usageError("the letters are needed: give -k, --alphabet, --bytes, --tokens or --dict")
	}
	if err != nil {
		return nil, err
	}
	return tokens, agree(f.command, f.k, int64(len(tokens)), "--"+given)
}

func (f *wordFlags) plan([]string) (plan, error) {
	if err := require(f.command, "length"); err != nil {
		return plan{}, err
	}
	tokens, err := f.alphabet()
	if err != nil {
		return plan{}, err
	}
	if f.dir.given && !f.formatName.given {
		f.format = rawFormat
	}
	speller, err := newSpeller(f.format.name, tokens, *f.sep)
	if err != nil {
		return plan{}, err
	}
	l, k := f.lengths.value, int64(len(tokens))
	if f.format.name == "raw" { // only words of one size can be cut apart again
		f.format.single = l.shortest < l.longest || slices.ContainsFunc(tokens, func(t string) bool { return len(t) != len(tokens[0]) })
	}
	indices := make([]int32, k)
	for i := range indices {
		indices[i] = int32(i)
	}
	p := plan{
		length: l.shortest + (l.longest-l.shortest)/2, streams: true,
		need: need{bytes: treeBytes(float64(l.longest), float64(k)) + 64*float64(k)},
		newDrawer: func() (batch.Drawer, error) {
			sampler, err := words.NewRangeSampler(l.shortest, l.longest, indices)
			return wordDrawer(f.format.name, sampler, speller, k), err
		},
	}
	if l.shortest == l.longest {
		p.entropy = func() (float64, error) { return count.Log2Surjections(l.longest, k) }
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
		tokens, sep = quoteAll(tokens, emit.EscapeJSON), emit.EscapeJSON(sep)
	case "gofuzz":
		tokens, sep = quoteAll(tokens, emit.EscapeGo), emit.EscapeGo(sep)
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
