package main

import (
	"errors"
	"math"
	"math/rand/v2"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/internal/emit"
	"github.com/randgen-go/randgen/internal/size"
)

// sampling holds the flags that every sampling command has, and runs its plan.
type sampling struct {
	command *cobra.Command
	formats []format

	seed, first  *setting[uint64]
	count, jobs  *setting[int64]
	formatName   *setting[string]
	output, dir  *setting[string]
	maxMemory    *setting[float64]
	stats        bool
	input        input
	format       format // chosen before the command plans
	memoryCap    float64
	memoryOrigin string
}

// A plan is what a command makes of its flags.
type plan struct {
	// newDrawer checks the request and must be cheap: nothing large is allocated
	// until the first sample.
	newDrawer func() (batch.Drawer, error)
	// header, if not nil, begins a file of so many samples.
	header func(w *emit.Writer, samples int64)

	length     int64 // about how many values a sample has
	streams    bool  // whether a sample reports its progress
	sequential bool  // whether one worker must draw all samples
	need       need
	entropy    func() (float64, error) // of one sample; nil if it is not reported
}

// fixedHeader is a plan's header that does not depend on the number of samples.
func fixedHeader(line string) func(*emit.Writer, int64) {
	return func(w *emit.Writer, _ int64) { w.Text(line).Byte('\n') }
}

// newSampling gives c the common flags. The command adds its own first, so that
// they lead in the help.
func newSampling(c *cobra.Command, formats ...format) *sampling {
	c.Flags().SortFlags = false
	s := &sampling{command: c, formats: formats, dir: &setting[string]{}}
	s.seed = newSetting(c, "seed", "N", "seed, up to 2^64-1 (default: from the system, printed on standard error)", size.ParseUint64)
	s.count = sizeFlag(c, "count", "number of samples").withDefault(c, 1)
	s.first = newSetting(c, "first", "N", "index of the first sample, to split a run (default 0)", size.ParseUint64)
	s.jobs = sizeFlag(c, "jobs", "number of workers; never changes the output (default: all cores)")
	s.formatName = choiceFlag(c, "format", "output format, by default from the extension of -o or else the first", formatNames(formats)...)
	s.output = pathFlag(c, "output,o", "FILE", "file to write, whole or not at all (default: standard output)")
	c.Flags().BoolVar(&s.stats, "stats", false, "end standard error with a line of JSON: bits, rounds, seconds")
	s.maxMemory = newSetting(c, "max-memory", "SIZE", "memory for all workers, such as 4G (default: what the system allows)", parseBytes)
	return s
}

// runs makes the command execute the plan that makePlan returns.
func (s *sampling) runs(makePlan func(args []string) (plan, error)) {
	s.command.RunE = func(_ *cobra.Command, args []string) error {
		if err := s.prepare(); err != nil {
			return err
		}
		p, err := makePlan(args)
		if err != nil {
			return err
		}
		run, err := s.newRun(p)
		if err != nil {
			return err
		}
		return s.write(p, run)
	}
}

func (s *sampling) prepare() (err error) {
	switch {
	case s.jobs.given && s.jobs.value == 0:
		return usageError("--jobs must be at least 1")
	case s.dir.given && s.output.given:
		return usagef("-o and --%s exclude each other", s.dir.name)
	}
	s.memoryCap, s.memoryOrigin = findMemoryCap(s.maxMemory)
	s.format, err = chooseFormat(s.formats, s.formatName.value, s.output.value)
	return err
}

// maxJobsPerCore keeps a slip in --jobs from starting millions of workers.
const maxJobsPerCore = 8

func (s *sampling) newRun(p plan) (*batch.Run, error) {
	// For a size past the library's limits, the memory it needs says more.
	_, err := p.newDrawer()
	if err != nil && !errors.Is(err, randgen.ErrTooLarge) {
		return nil, err
	}
	workers, memoryErr := s.workersThatFit(p.need)
	count := uint64(s.count.value)
	switch {
	case memoryErr != nil:
		return nil, memoryErr
	case err != nil:
		return nil, err
	case count > 0 && s.first.value > math.MaxUint64-(count-1):
		return nil, usageError("--first and --count go past the last index, 2^64-1")
	case s.format.single && count > 1 && !s.dir.given:
		return nil, usagef("%s output cannot keep several samples apart; use --%s DIR for a file each", s.format.name, s.dir.name)
	case p.sequential:
		workers = 1
	}
	run := &batch.Run{
		Seed: s.seed.value, First: s.first.value, Count: count, Length: max(p.length, 1),
		Cores: runtime.GOMAXPROCS(0), MaxWorkers: workers, NewDrawer: p.newDrawer,
	}
	if s.jobs.given {
		run.Cores = int(min(s.jobs.value, maxJobsPerCore*int64(run.Cores)))
	}
	if !s.seed.given {
		run.Seed = rand.Uint64()
	}
	return run, nil
}
