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
	"github.com/randgen-go/randgen/internal/rank"
)

type dfaFlags struct {
	*sampling.Flags
	n      *setting.Flag[int64]
	method *setting.Flag[randgen.Method]
	dfaClass
}

func dfaCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "dfa -n STATES [-k LETTERS | --alphabet TEXT | --tokens FILE]",
		Short: "Draw an accessible automaton: a DFA, or a Mealy or Moore machine",
		Long: `Draw an accessible automaton: a DFA, or a Mealy or Moore machine.

A file named with -o x.dot is a drawing. Learners such as AALpy and LearnLib need
--format learnlib. With --method backbone, the formats npy, json and att are
written while they are drawn, on all cores and in little memory.`,
		Example: `  randgen dfa -n 8 --seed 1 | dot -Tsvg > dfa.svg
  randgen dfa -n 1e7 -o table.npy
  randgen dfa -n 1e9 --method backbone -o huge.npy
  randgen dfa -n 100 --minimal --count 1000 --format json
  randgen dfa -n 50 -k 4 --mealy 3 --count 20 --format learnlib --dir machines`,
	}
	f := dfaFlags{n: setting.Size(c, "states,n", "number of states"), dfaClass: newDFAClass(c)}
	f.method = setting.Method(c)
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
	options = append(options, dfa.WithMethod(f.method.Value))
	p := sampling.Plan{Length: states * letters, Need: f.need(), NewDrawer: func() (batch.Drawer, error) { return f.newDrawer(options) }}
	if f.streams() {
		p.Streams, p.Need, p.NewDrawer = true, f.streamedNeed(), func() (batch.Drawer, error) { return f.newStreamingDrawer(options) }
	}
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
	perState, fixed := 4*letters+1, budget.Need{} // the table and a flag
	switch f.method.Value {
	case randgen.Descent:
		perState += budget.TreeBytes(1, 1) + 4 // and a name
	case randgen.Rank:
		shared, each := rank.Structures(setting.Int(f.n.Value), setting.Int(f.k.Value), *f.partial, setting.Int(f.mealy.Value)).Bytes()
		fixed.Bytes = float64(shared + each)
	case randgen.Backbone:
		fixed = f.streamedNeed()
	}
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
		advice = fmt.Sprintf("about %.2g states would fit", fit)
	}
	return budget.Need{Bytes: states*perState + fixed.Bytes, Advice: advice + f.streamingAdvice()}
}

func (f *dfaFlags) newDrawer(options []dfa.Option) (batch.Drawer, error) {
	sampler, err := dfa.NewSampler(setting.Int(f.n.Value), setting.Int(f.k.Value), options...)
	if err != nil {
		if errors.Is(err, randgen.ErrTooLarge) {
			err = fmt.Errorf("%w%s", err, f.streamingAdvice())
		}
		return batch.Drawer{}, err
	}
	format, warned := dfa.Format(f.Out.Format.Name), false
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
		case !warned:
			warnOfCaveats(a, format)
			warned = true
		}
		return a.Write(s.Out, format)
	}}, sampler.CheckFormat(format)
}
