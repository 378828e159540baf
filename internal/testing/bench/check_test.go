package bench

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/tooltest"
)

// checkTask runs randgen check on one job, which must pass so many inputs.
func (p program) checkTask(b *testing.B, items int, flags string, command ...string) task {
	return task{items: items, run: func() {
		args := append(strings.Fields("check --nfa -n 1..8 --jobs 1 --seed 1 "+flags+" --"), command...)
		if output, err := exec.CommandContext(b.Context(), string(p), args...).CombinedOutput(); err != nil {
			b.Fatalf("%v\n%s", err, output)
		}
	}}
}

// BenchmarkPersistentVsProcessEach times a request, from drawing it to judging its
// reply. The adapters answer with the automaton that they are given.
func BenchmarkPersistentVsProcessEach(b *testing.B) {
	p := build(b)
	for _, op := range []string{"success", "language"} {
		b.Run("go/"+op, func(b *testing.B) {
			echo := filepath.Join(b.TempDir(), "echo.exe")
			tooltest.Run(b, "", "go", "build", "-o", echo, "./testdata/echo")
			compareInTurns(b, 3, p.checkTask(b, 20_000, "--persistent --count 20000 --expect "+op, echo), p.checkTask(b, 200, "--expect "+op, echo))
		})
	}
	b.Run("python", func(b *testing.B) {
		// A version manager may put a slow script in the interpreter's place.
		python := strings.TrimSpace(tooltest.Run(b, "", "python3", "-c", "import sys; print(sys.executable)"))
		const once = "import json, sys; print(json.dumps(json.load(sys.stdin)))"
		compareInTurns(b, 3, p.checkTask(b, 2000, "--persistent --expect language", python, "../../../examples/adapters/adapter.py"),
			p.checkTask(b, 200, "--expect language", python, "-c", once))
	})
}
