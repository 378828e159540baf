package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/testing/tooltest"
)

// The adapters carry libraries of their own, so they also test the judges.
func TestTheAdaptersPassEveryOperation(t *testing.T) {
	for _, adapter := range []struct{ language, file, interpreter string }{{"python", "adapter.py", "python3"}, {"javascript", "adapter.js", "node"}} {
		t.Run(adapter.language, func(t *testing.T) {
			path := filepath.Join("..", "..", "examples", "adapters", adapter.file)
			if tooltest.Run(t, "", "randgen", "check", "--template", adapter.language) != string(stattest.Must(os.ReadFile(path))) {
				t.Errorf("--template does not print %s", path)
			}
			tooltest.Need(t, adapter.interpreter)
			for _, class := range []string{"--nfa --initial 3 --unreachable", "--partial -k 3"} {
				args := fmt.Sprintf("check --persistent --expect all -n 1..6 %s --count %d --seed %d -- %s %s",
					class, stattest.Samples(100), stattest.Source(t).Uint64(), adapter.interpreter, path)
				output, err := exec.CommandContext(t.Context(), "randgen", strings.Fields(args)...).CombinedOutput()
				if err != nil || strings.Count(string(output), ": passed ") != 20 {
					t.Errorf("%s: %v\n%s", args, err, output)
				}
			}
		})
	}
}
