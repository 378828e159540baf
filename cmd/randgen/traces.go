package main

import (
	"context"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/emit"
	"github.com/randgen-go/randgen/trace"
)

type tracesFlags struct {
	*sampling
	lengths  *setting[lengths]
	only     *setting[string]
	distinct *bool
}

func tracesCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "traces FILE -n LENGTH",
		Short: "Draw words labelled by the DFA in a JSON file, for passive learners",
		Example: `  randgen dfa -n 20 --minimal -o target.json
  randgen traces target.json -n 0..12 --count 500 --distinct
  randgen traces target.json -n 30 --only accepted --count 10 --format json`,
		Args: cobra.ExactArgs(1),
	}
	f := tracesFlags{
		lengths:  lengthsFlag(c, "length of the words; over a range all words are equally likely, so most are long"),
		only:     choiceFlag(c, "only", "keep the words of one verdict", "accepted", "rejected"),
		distinct: c.Flags().Bool("distinct", false, "never repeat a word"),
	}
	f.sampling = newSampling(c, format{name: "abbadingo"}, jsonFormat, csvFormat)
	f.readsFiles()
	f.runs(f.plan)
	return c
}

func (f *tracesFlags) plan(args []string) (plan, error) {
	if err := require(f.command, "length"); err != nil {
		return plan{}, err
	}
	a, err := readFile(f.sampling, args[0], dfa.ReadJSON)
	if err != nil {
		return plan{}, err
	}
	sampler, err := f.newSampler(a)
	if err != nil {
		return plan{}, err
	}
	longest := f.lengths.value.longest
	// One worker: the sampler may hold a large table, and the words seen so far.
	p := plan{length: longest, sequential: true, need: need{bytes: 4 * float64(longest)}}
	p.newDrawer = func() (batch.Drawer, error) { return f.drawer(sampler, a), nil }
	if *f.distinct {
		words := min(float64(f.first.value)+float64(f.count.value), 1<<62)
		p.need = need{bytes: words * (80 + 2*float64(longest)), advice: "without --distinct no word is remembered"}
		err = sampler.CheckCount(int64(min(f.first.value, math.MaxInt64-uint64(f.count.value))) + f.count.value)
	}
	switch f.format.name {
	case "abbadingo":
		p.header = func(w *emit.Writer, samples int64) { w.Int(samples).Byte(' ').Int(int64(a.Letters)).Byte('\n') }
	case "csv":
		p.header = fixedHeader("sample,word,accepted")
	}
	return p, err
}

func (f *tracesFlags) newSampler(a *dfa.Automaton) (*trace.Sampler, error) {
	options := []trace.Option{trace.MaxTableBytes(int64(min(f.memoryCap/2, 1<<62)))}
	if f.only.given {
		options = append(options, trace.Only(f.only.value == "accepted"))
	}
	if *f.distinct {
		options = append(options, trace.Distinct())
	}
	return trace.NewSampler(f.command.Context(), a, toInt(f.lengths.value.shortest), toInt(f.lengths.value.longest), options...)
}

func (f *tracesFlags) drawer(sampler *trace.Sampler, a *dfa.Automaton) batch.Drawer {
	write := traceWriter(f.format.name, a.Alphabet)
	return batch.Drawer{Rounds: sampler.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		if *f.distinct && s.Index == f.first.value {
			// Sample i avoids all before it, so those of earlier parts are drawn again.
			for i := range s.Index {
				if _, err := sampler.Sample(ctx, randgen.NewSource(s.Seed(), i)); err != nil {
					return err
				}
			}
		}
		t, err := sampler.Sample(ctx, s.Source)
		if err != nil {
			return err
		}
		return write(s, t)
	}}
}

func traceWriter(format string, alphabet []string) func(*batch.Sample, trace.Trace) error {
	verdicts := map[bool]string{true: "true", false: "false"}
	switch format {
	case "json":
		letters := quoteAll(alphabet, quoteJSON)
		return func(s *batch.Sample, t trace.Trace) error {
			emit.Spell(s.Out.Text(`{"word":[`), letters, ",", t.Word, true)
			return s.Out.Text(`],"accepted":`).Text(verdicts[t.Accepted]).Text("}\n").Err()
		}
	case "csv":
		letters := quoteAll(alphabet, func(letter string) string { return quoteIfNeeded(letter, " ") })
		return func(s *batch.Sample, t trace.Trace) error {
			word := make([]string, len(t.Word))
			for i, letter := range t.Word {
				word[i] = letters[letter]
			}
			return s.Out.Uint(s.Index).Byte(',').Text(quoteCSV(strings.Join(word, " "))).Byte(',').Text(verdicts[t.Accepted]).Byte('\n').Err()
		}
	}
	return func(s *batch.Sample, t trace.Trace) error { return t.WriteAbbadingo(s.Out) }
}
