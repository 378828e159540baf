package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/emit"
	"github.com/randgen-go/randgen/internal/memory"
)

type dfaFlags struct {
	*sampling
	alphabetFlags
	n, accepting, mealy, moore, maxAttempts *setting[int64]
	acceptProb                              *setting[float64]
	minimal, connected, partial             *bool
}

var dfaFormats = []format{
	{name: "dot", extensions: []string{".dot", ".gv"}},
	jsonFormat,
	{name: "learnlib", extensions: []string{".dot"}, single: true},
	{name: "att", extensions: []string{".att"}, single: true},
	{name: "fado", extensions: []string{".fa", ".fado"}},
	{name: "jflap", extensions: []string{".jff"}, single: true},
	{name: "mermaid", extensions: []string{".mmd", ".mermaid"}, single: true},
	npyFormat,
}

func dfaCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "dfa -n STATES [-k LETTERS | --alphabet TEXT | --tokens FILE]",
		Short: "Draw an accessible automaton: a DFA, or a Mealy or Moore machine",
		Example: `  randgen dfa -n 8 --seed 1 | dot -Tsvg > dfa.svg
  randgen dfa -n 1e7 -o table.npy
  randgen dfa -n 100 --minimal --count 1000 --format json
  randgen dfa -n 50 -k 4 --mealy 3 --count 20 --format learnlib --dir machines`,
	}
	f := dfaFlags{
		n:             sizeFlag(c, "states,n", "number of states"),
		alphabetFlags: newAlphabetFlags(c),
		acceptProb:    newSetting(c, "accept-prob", "P", "probability that a state accepts", parseProbability).withDefault(c, 0.5),
		accepting:     sizeFlag(c, "accepting", "exact number of accepting states"),
		minimal:       c.Flags().Bool("minimal", false, "only minimal automata"),
		connected:     c.Flags().Bool("strongly-connected", false, "only automata in which every state reaches every other"),
		partial:       c.Flags().Bool("partial", false, "let transitions be missing"),
		mealy:         sizeFlag(c, "mealy", "a Mealy machine with this many outputs"),
		moore:         sizeFlag(c, "moore", "a Moore machine with this many outputs"),
		maxAttempts:   sizeFlag(c, "max-attempts", "draws for a sample before a rare class is given up (default 1e8/transitions, from 100 to 1e6)"),
	}
	f.k.withDefault(c, 2)
	dir := pathFlag(c, "dir", "DIR", "write a file for each sample")
	f.sampling = newSampling(c, dfaFormats...)
	f.dir = dir
	f.readsFiles()
	f.runs(f.plan)
	return c
}

func parseProbability(text string) (float64, error) {
	p, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, usagef("%q is not a probability such as 0.25", text)
	}
	return p, nil
}

func (f *dfaFlags) options() (options []dfa.Option, err error) {
	if _, err := oneOf(f.command, "accept-prob", "accepting", "mealy", "moore"); err != nil {
		return nil, err
	}
	given, err := oneOf(f.command, "alphabet", "tokens")
	if err != nil {
		return nil, err
	}
	names, err := f.named(f.sampling)
	if err == nil && names != nil {
		err = agree(f.command, f.k, int64(len(names)), "--"+given)
	}
	for _, o := range []struct {
		given  bool
		option dfa.Option
	}{
		{names != nil, dfa.Alphabet(names...)},
		{f.acceptProb.given, dfa.AcceptProb(f.acceptProb.value)},
		{f.accepting.given, dfa.AcceptCount(toInt(f.accepting.value))},
		{f.mealy.given, dfa.Mealy(toInt(f.mealy.value))},
		{f.moore.given, dfa.Moore(toInt(f.moore.value))},
		{f.maxAttempts.given, dfa.MaxAttempts(toInt(f.maxAttempts.value))},
		{*f.minimal, dfa.Minimal()},
		{*f.connected, dfa.StronglyConnected()},
		{*f.partial, dfa.Partial()},
	} {
		if o.given {
			options = append(options, o.option)
		}
	}
	return options, err
}

func (f *dfaFlags) plan([]string) (plan, error) {
	if err := require(f.command, "states"); err != nil {
		return plan{}, err
	}
	options, err := f.options()
	if err != nil {
		return plan{}, err
	}
	states, letters := f.n.value, f.k.value
	p := plan{length: states * letters, need: f.need(), newDrawer: func() (batch.Drawer, error) { return f.newDrawer(options) }}
	if f.format.name == "npy" {
		p.header = func(w *emit.Writer, samples int64) {
			if samples == 1 {
				emit.NPYHeader[int32](w, states, letters)
			} else {
				emit.NPYHeader[int32](w, samples, states, letters)
			}
		}
	}
	return p, nil
}

func (f *dfaFlags) need() need {
	states, letters := float64(f.n.value), float64(f.k.value)
	perState := 4*letters + treeBytes(1, 1) + 5 // the table, the tree, a name and a flag
	if f.mealy.given {
		perState += 4 * letters
	}
	if f.moore.given {
		perState += 4
	}
	if *f.connected {
		perState += 8*letters + 5
	}
	if *f.minimal && letters > 1 { // hashes, a comparison and, at worst, Hopcroft's algorithm
		perState += 8*letters + 110
	}
	advice := "use fewer letters"
	if fit := 0.95 * min((f.memoryCap-programBytes)/perState, memory.MaxLen/letters); fit >= 1 {
		advice = fmt.Sprintf("about %.2g states would fit, and randgen profile draws sizes at any scale", fit)
	}
	return need{states * perState, advice}
}

func (f *dfaFlags) newDrawer(options []dfa.Option) (batch.Drawer, error) {
	sampler, err := dfa.NewSampler(toInt(f.n.value), toInt(f.k.value), options...)
	if err != nil {
		return batch.Drawer{}, err
	}
	format := dfa.Format(f.format.name)
	return batch.Drawer{Rounds: sampler.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		a, err := sampler.Sample(ctx, s.Source)
		switch {
		case errors.Is(err, randgen.ErrTooRare):
			return fmt.Errorf("sample %d: %w; relax the conditions or raise --max-attempts", s.Index, err)
		case err != nil:
			return err
		case format == dfa.NPY: // the plan's header covers all samples
			emit.Binary(s.Out, a.Transitions, 0)
			return s.Out.Err()
		}
		return a.Write(s.Out, format)
	}}, sampler.CheckFormat(format)
}
