package check

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/spf13/pflag"

	"github.com/randgen-go/randgen/cmd/randgen/internal/automaton"
	"github.com/randgen-go/randgen/cmd/randgen/internal/judge"
	"github.com/randgen-go/randgen/cmd/randgen/internal/process"
	"github.com/randgen-go/randgen/cmd/randgen/internal/progress"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfatest"
)

// search runs the program, and shows the progress on a terminal.
func (f *checkFlags) search(j *judge.Judge, options []dfatest.Option) (dfatest.Report, error) {
	f.seed.Announce()
	var done atomic.Int64
	endBar := func() {}
	defer func() { endBar() }()
	show := func(stage dfatest.Stage, runs, most int) {
		if done.Store(int64(runs)); runs == 0 {
			endBar()
			name := map[dfatest.Stage]string{dfatest.Searching: "checking", dfatest.Shrinking: "shrinking a failure"}[stage]
			endBar = progress.Show(name, func() float64 { return float64(done.Load()) / float64(max(most, 1)) })
		}
	}
	return j.Search(f.in.Command.Context(), append(options, dfatest.Seed(f.seed.Value), dfatest.Progress(show))...)
}

// maxShownCells keeps a large failure to the output.
const maxShownCells = 100

// explain says on standard error how the search went.
func (f *checkFlags) explain(report dfatest.Report, j *judge.Judge) {
	failure := report.Failure
	if failure == nil {
		usage.Report(report.String())
		return
	}
	automaton.WarnOfCaveats(failure.Automaton, j.Format) // which may be why it fails
	usage.Report(failure.Err.Error())
	if lines := judge.LastWords(failure.Err); len(lines) > 0 {
		fmt.Fprintf(os.Stderr, "its standard error ends with:\n    %s\n", strings.Join(lines, "\n    "))
	}
	usage.Report(report.String())
	if len(failure.Automaton.Transitions) <= maxShownCells {
		fmt.Fprintln(os.Stderr, failure.Automaton)
	}
	fmt.Fprintln(os.Stderr, "replay:", f.replayLine(j.Program.Args))
	if path := f.out.Path.Value; f.out.Path.Given && path != "-" && f.out.Format.Name == string(j.Format) {
		fmt.Fprintln(os.Stderr, "run it alone:", j.Program.Line(path))
	}
}

// replayLine returns the call with its seed. It leaves --jobs out, so that the whole
// report is the same for any number.
func (f *checkFlags) replayLine(command []string) string {
	words := []string{"randgen", "check"}
	f.in.Command.Flags().Visit(func(flag *pflag.Flag) {
		switch value := flag.Value.String(); {
		case flag.Name == "jobs" || flag.Name == "seed":
		case flag.NoOptDefVal == "":
			words = append(words, usage.FlagName(flag), value)
		case flag.NoOptDefVal == value:
			words = append(words, usage.FlagName(flag))
		}
	})
	return process.ForShell(slices.Concat(words, []string{"--seed", strconv.FormatUint(f.seed.Value, 10), "--"}, command))
}
