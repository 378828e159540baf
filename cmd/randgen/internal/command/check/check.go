package check

import (
	"cmp"
	"errors"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/automaton"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
)

type checkFlags struct {
	automaton.Class
	n                   *setting.Flag[setting.Range]
	expect              *setting.Flag[string]
	timeout             *setting.Flag[time.Duration]
	maxOutput           *setting.Flag[float64]
	count, budget, jobs *setting.Flag[int64]
	seed                setting.Seed
	memory              *budget.Cap
	in                  *input.Flags
	out                 *output.Flags
}

// Check returns the command check.
func Check() *cobra.Command {
	c := &cobra.Command{
		Use:   "check -n MIN..MAX [flags] -- COMMAND [ARG...]",
		Short: "Run a program on many automata, and shrink one on which it fails",
		Long: `Run a program on the smallest automata of a class, and then on growing random ones. It is
started directly, with no shell. An argument {} stands for the automaton's file; without one it
comes on standard input. A crash, a hang, a status other than 0 and unreadable output are failures.

A failing automaton is shrunk and written out, and the status is 1. Standard error says why it
fails and how to replay it. If all pass the status is 0.`,
		Example: `  randgen check -n 1..50 -- ./parse {}
  randgen check -n 1..30 --partial --format att --expect minimal -o failure.att -- ./minimise.sh`,
		Args:                  cobra.MinimumNArgs(1),
		DisableFlagsInUseLine: true,
	}
	c.Flags().SortFlags = false
	c.Flags().SetInterspersed(false) // what follows the command is the command's
	f := checkFlags{
		n:       setting.Between(c, "states,n", "numbers of states; a failure may shrink below them"),
		Class:   automaton.NewClass(c),
		expect:  setting.Choice(c, "expect", "what passes: status 0, or also printing an equivalent automaton, or a minimal one", "success", "equivalent", "minimal").WithDefault(c, "success"),
		timeout: setting.New(c, "timeout", "D", "time for one run, such as 500ms, 2s or 1m", parseTimeout).WithDefault(c, 10*time.Second),
		count:   setting.Size(c, "count", "number of automata").WithDefault(c, 200),
		budget:  setting.Size(c, "shrink-budget", "most runs for shrinking; 0 leaves a failure as it was found").WithDefault(c, 1000),
		seed:    setting.NewSeed(c),
		jobs:    setting.Jobs(c, "number of runs at a time; never changes the failure"),
		out:     output.New(c, automaton.Formats...),
	}
	_, formats, _ := strings.Cut(c.Flag("format").Usage, ":")
	c.Flag("format").Usage = "format that the command is given and a failure is written in, by default json:" + formats
	c.Flag("output").Usage = "file for a failing automaton (default: standard output)"
	f.maxOutput = setting.New(c, "max-output", "SIZE", "most that a run may print as its automaton (default: 16M, or 1k for each transition)", setting.ParseBytes)
	f.memory = budget.NewCap(c)
	f.in = input.New(c, f.memory)
	c.RunE = func(_ *cobra.Command, args []string) error { return f.run(args) }
	return c
}

// parseTimeout takes a bare number for seconds, as timeout(1) does.
func parseTimeout(text string) (time.Duration, error) {
	for _, unit := range []string{"", "s"} {
		if d, err := time.ParseDuration(text + unit); err == nil && d > 0 && (unit == "" || strings.Trim(text, "0123456789.") == "") {
			return d, nil
		}
	}
	return 0, usage.Errorf("%q is not a positive time such as 500ms, 2s or 1m", text)
}

// errPassed keeps the file of -o from being written.
var errPassed = errors.New("there is no failure to write")

func (f *checkFlags) run(args []string) error {
	if err := cmp.Or(usage.Require(f.in.Command, "states"), f.out.Prepare()); err != nil {
		return err
	}
	automaton.FollowInput(f.out, dfa.JSON)
	j := f.newJudge(args)
	options, err := f.searchOptions(j)
	if err == nil {
		err = j.Program.Find()
	}
	if err != nil {
		return err
	}
	// The file is opened first, so that a wrong -o does not cost a long search.
	var verdict error
	err = f.out.Write(func(file *os.File) error {
		report, err := f.search(j, options)
		if err != nil {
			return err
		}
		if f.explain(report, j); report.Failure == nil {
			return errPassed
		}
		verdict = usage.ErrVerdict
		return report.Failure.Automaton.Write(file, dfa.Format(f.out.Format.Name))
	})
	if err != nil && !errors.Is(err, errPassed) && !errors.Is(err, output.ErrReaderGone) {
		return err
	}
	return verdict
}
