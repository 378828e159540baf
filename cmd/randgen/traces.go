package main

import (
	"context"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/quote"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/emit"
	"github.com/randgen-go/randgen/trace"
)

type tracesFlags struct {
	*sampling.Flags
	lengths  *setting.Flag[setting.Range]
	only     *setting.Flag[string]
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
		lengths:  setting.Between(c, "length,n", "length of the words; over a range all words are equally likely, so most are long"),
		only:     setting.Choice(c, "only", "keep the words of one verdict", "accepted", "rejected"),
		distinct: c.Flags().Bool("distinct", false, "never repeat a word"),
	}
	f.Flags = sampling.New(c, output.Format{Name: "abbadingo"}, output.JSON, output.CSV)
	f.ReadsFiles()
	f.Runs(f.plan)
	return c
}

func (f *tracesFlags) plan(args []string) (sampling.Plan, error) {
	if err := usage.Require(f.Command, "length"); err != nil {
		return sampling.Plan{}, err
	}
	a, err := input.Read(f.In, args[0], dfa.ReadJSON)
	if err != nil {
		return sampling.Plan{}, err
	}
	sampler, err := f.newSampler(a)
	if err != nil {
		return sampling.Plan{}, err
	}
	longest := f.lengths.Value.Max
	// One worker: the sampler may hold a large table, and the words seen so far.
	p := sampling.Plan{Length: longest, Sequential: true, Need: budget.Need{Bytes: 4 * float64(longest)}}
	p.NewDrawer = func() (batch.Drawer, error) { return f.drawer(sampler, a), nil }
	if *f.distinct {
		words := min(float64(f.First.Value)+float64(f.Count.Value), 1<<62)
		p.Need = budget.Need{Bytes: words * (80 + 2*float64(longest)), Advice: "without --distinct no word is remembered"}
		err = sampler.CheckCount(int64(min(f.First.Value, math.MaxInt64-uint64(f.Count.Value))) + f.Count.Value)
	}
	switch f.Out.Format.Name {
	case "abbadingo":
		p.Header = func(w *emit.Writer, samples int64) { w.Int(samples).Byte(' ').Int(int64(a.Letters)).Byte('\n') }
	case "csv":
		p.Header = sampling.FixedHeader("sample,word,accepted")
	}
	return p, err
}

func (f *tracesFlags) newSampler(a *dfa.Automaton) (*trace.Sampler, error) {
	options := []trace.Option{trace.MaxTableBytes(int64(min(f.Memory.Bytes()/2, 1<<62)))}
	if f.only.Given {
		options = append(options, trace.Only(f.only.Value == "accepted"))
	}
	if *f.distinct {
		options = append(options, trace.Distinct())
	}
	return trace.NewSampler(f.Command.Context(), a, setting.Int(f.lengths.Value.Min), setting.Int(f.lengths.Value.Max), options...)
}

func (f *tracesFlags) drawer(sampler *trace.Sampler, a *dfa.Automaton) batch.Drawer {
	write := traceWriter(f.Out.Format.Name, a.Alphabet)
	return batch.Drawer{Rounds: sampler.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		if *f.distinct && s.Index == f.First.Value {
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
		letters := quote.All(alphabet, quote.JSON)
		return func(s *batch.Sample, t trace.Trace) error {
			emit.Spell(s.Out.Text(`{"word":[`), letters, ",", t.Word, true)
			return s.Out.Text(`],"accepted":`).Text(verdicts[t.Accepted]).Text("}\n").Err()
		}
	case "csv":
		letters := quote.All(alphabet, func(letter string) string { return quote.IfNeeded(letter, " ") })
		return func(s *batch.Sample, t trace.Trace) error {
			word := make([]string, len(t.Word))
			for i, letter := range t.Word {
				word[i] = letters[letter]
			}
			return s.Out.Uint(s.Index).Byte(',').Text(quote.CSV(strings.Join(word, " "))).Byte(',').Text(verdicts[t.Accepted]).Byte('\n').Err()
		}
	}
	return func(s *batch.Sample, t trace.Trace) error { return t.WriteAbbadingo(s.Out) }
}
