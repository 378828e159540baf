package check

import (
	"cmp"
	"math"

	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/judge"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/process"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
)

func (f *checkFlags) newJudge(args []string) *judge.Judge {
	format := output.JSON
	if f.out.Name.Given {
		format = f.out.Format
	}
	return &judge.Judge{
		Program: process.Program{Args: args, FileName: "automaton" + format.Extensions[0], Timeout: f.timeout.Value},
		Format:  dfa.Format(format.Name), Reserve: f.in.Afford,
		Verdict: map[string]func(_, _ *dfa.Automaton) error{"equivalent": dfatest.SameBehaviour, "minimal": dfatest.MinimalOf}[f.expect.Value],
	}
}

// searchOptions checks the request, and settles the cap on the judge's output.
func (f *checkFlags) searchOptions(j *judge.Judge) ([]dfatest.Option, error) {
	class, err := f.Options(f.in)
	switch {
	case err != nil:
		return nil, err
	case f.count.Value == 0:
		return nil, usage.Error("--count 0 would test nothing")
	case f.n.Value.Min == 0 || f.n.Value.Min > f.n.Value.Max:
		return nil, usage.Errorf("-n %s is no range of states; write MIN..MAX, from 1 on", f.n)
	case j.Verdict != nil && j.Format == dfa.NPY:
		return nil, usage.Errorf("npy has no accepting states, so no command can meet --expect %s", f.expect.Value)
	}
	least, most, letters := setting.Int(f.n.Value.Min), setting.Int(f.n.Value.Max), setting.Int(f.Alphabet.K.Value)
	largest, err := dfa.NewSampler(most, letters, class...)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(largest.CheckFormat(j.Format), largest.CheckFormat(dfa.Format(f.out.Format.Name))); err != nil {
		return nil, err
	}
	cells := float64(most) * float64(letters)
	if j.Verdict != nil {
		j.Program.MaxOutput = int(min(max(cmp.Or(f.maxOutput.Value, max(16<<20, 1024*cells)), 1), math.MaxInt32-1))
	}
	// A run holds the automaton, its copy and its text, and what drawing and judging need.
	workers, err := f.memory.Workers(budget.Need{Bytes: 128*cells + 128*float64(most) + 2*float64(j.Program.MaxOutput), Advice: "lower -n or --max-output"})
	if err != nil {
		return nil, err
	}
	options := []dfatest.Option{
		dfatest.States(least, most), dfatest.Letters(letters), dfatest.Class(class...),
		dfatest.Count(setting.Int(f.count.Value)), dfatest.Budget(setting.Int(f.budget.Value)),
		dfatest.Jobs(min(workers, setting.Int(f.jobs.Value), maxJobs)),
	}
	if f.expect.Value == "minimal" && *f.Minimal {
		usage.Note("with --minimal, no input has redundant states")
	}
	if f.expect.Value != "minimal" || *f.Minimal {
		options = append(options, dfatest.Uniform())
	}
	return options, nil
}

// maxJobs keeps a slip in --jobs from using up the processes or the open files.
const maxJobs = 128
