package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/emit"
	"github.com/randgen-go/randgen/internal/memory"
)

type dfaFlags struct {
	*sampling.Flags
	n *setting.Flag[int64]
	dfaClass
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
	f := dfaFlags{n: setting.Size(c, "states,n", "number of states"), dfaClass: newDFAClass(c)}
	f.Flags = sampling.New(c, dfaFormats...)
	f.Out.AllowDir("dir", "write a file for each sample")
	f.ReadsFiles()
	f.Runs(f.plan)
	return c
}

func (f *dfaFlags) plan([]string) (sampling.Plan, error) {
	if err := usage.Require(f.Command, "states"); err != nil {
		return sampling.Plan{}, err
	}
	options, err := f.options(f.In)
	if err != nil {
		return sampling.Plan{}, err
	}
	states, letters := f.n.Value, f.k.Value
	p := sampling.Plan{Length: states * letters, Need: f.need(), NewDrawer: func() (batch.Drawer, error) { return f.newDrawer(options) }}
	if f.Out.Format.Name == "npy" {
		p.Header = func(w *emit.Writer, samples int64) {
			if samples == 1 {
				emit.NPYHeader[int32](w, states, letters)
			} else {
				emit.NPYHeader[int32](w, samples, states, letters)
			}
		}
	}
	return p, nil
}

func (f *dfaFlags) need() budget.Need {
	states, letters := float64(f.n.Value), float64(f.k.Value)
	perState := 4*letters + budget.TreeBytes(1, 1) + 5 // the table, the tree, a name and a flag
	if f.mealy.Given {
		perState += 4 * letters
	}
	if f.moore.Given {
		perState += 4
	}
	if *f.connected {
		perState += 8*letters + 5
	}
	if *f.minimal && letters > 1 { // hashes, a comparison and, at worst, Hopcroft's algorithm
		perState += 8*letters + 110
	}
	advice := "use fewer letters"
	if fit := 0.95 * min((f.Memory.Bytes()-budget.ProgramBytes)/perState, memory.MaxLen/letters); fit >= 1 {
		advice = fmt.Sprintf("about %.2g states would fit, and randgen profile draws sizes at any scale", fit)
	}
	return budget.Need{Bytes: states * perState, Advice: advice}
}

func (f *dfaFlags) newDrawer(options []dfa.Option) (batch.Drawer, error) {
	sampler, err := dfa.NewSampler(setting.Int(f.n.Value), setting.Int(f.k.Value), options...)
	if err != nil {
		return batch.Drawer{}, err
	}
	format := dfa.Format(f.Out.Format.Name)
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
