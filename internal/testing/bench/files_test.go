package bench

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/testing/tooltest"
)

// automatonFile writes a random DFA on two letters.
func automatonFile(b *testing.B, states int, format dfa.Format) (path string) {
	var text bytes.Buffer
	path = filepath.Join(b.TempDir(), "automaton")
	if err := stattest.Must(dfa.Random(rand.NewPCG(1, 2), states, 2)).Write(&text, format); err != nil {
		b.Fatal(err)
	}
	if err := os.WriteFile(path, text.Bytes(), 0o666); err != nil {
		b.Fatal(err)
	}
	return path
}

// A stage is a command line, with the peak resident memory of its runs on Linux.
type stage struct {
	args []string
	peak float64
}

// pipeline runs the stages with each one's output as the next one's input.
func pipeline(b *testing.B, items int, stages ...*stage) task {
	return task{items: items, run: func() {
		commands := make([]*exec.Cmd, len(stages))
		for i, s := range stages {
			commands[i] = exec.CommandContext(b.Context(), s.args[0], s.args[1:]...)
			if commands[i].Stderr = os.Stderr; i > 0 {
				commands[i].Stdin = stattest.Must(commands[i-1].StdoutPipe())
			}
		}
		for _, command := range commands {
			if err := command.Start(); err != nil {
				b.Fatal(err)
			}
		}
		for running := true; running; time.Sleep(2 * time.Millisecond) {
			running = false
			for i, command := range commands {
				if peak, alive := highWater(command.Process.Pid); alive {
					stages[i].peak, running = max(stages[i].peak, peak), true
				}
			}
		}
		for _, command := range commands {
			if err := command.Wait(); err != nil {
				b.Fatal(err)
			}
		}
	}}
}

func highWater(pid int) (bytes float64, alive bool) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, line, _ := strings.Cut(string(status), "VmHWM:")
	_, err := fmt.Sscan(line, &bytes)
	return 1024 * bytes, err == nil
}

// Times and bytes are for each state, so linear growth is a ratio of 1.
func BenchmarkRead1e6Vs1e5(b *testing.B) {
	p := build(b)
	for _, format := range []dfa.Format{dfa.JSON, dfa.ATT, dfa.FAdo, dfa.LearnLib, dfa.JFLAP} {
		b.Run(string(format), func(b *testing.B) {
			read := func(states int) *stage {
				return &stage{args: []string{string(p), "convert", automatonFile(b, states, format), "--format", "npy", "--max-input", "1G"}}
			}
			large, small := read(1e6), read(1e5)
			compareInTurns(b, 3, pipeline(b, 1e6, large), pipeline(b, 1e5, small))
			b.ReportMetric(large.peak/1e6, "bytes")
			b.ReportMetric(small.peak/1e5, "bytes-baseline")
		})
	}
}

// The baseline's memory is that of its largest process.
func BenchmarkMinimizeVsOpenFst(b *testing.B) {
	tooltest.Need(b, "fstminimize")
	path := automatonFile(b, 1e6, dfa.ATT)
	ours := &stage{args: []string{string(build(b)), "minimize", path}}
	theirs := []*stage{{args: []string{"fstcompile", "--acceptor", path}}, {args: []string{"fstminimize"}}, {args: []string{"fstprint", "--acceptor"}}}
	compareInTurns(b, 3, pipeline(b, 1e6, ours), pipeline(b, 1e6, theirs...))
	b.ReportMetric(ours.peak/1e6, "bytes")
	b.ReportMetric(max(theirs[0].peak, theirs[1].peak, theirs[2].peak)/1e6, "bytes-baseline")
}
