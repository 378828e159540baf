//go:build unix

package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/testing/tooltest"
)

func TestCheckPassesOpenFst(t *testing.T) {
	tooltest.Need(t, "fstminimize")
	runScripts(t, "testdata/openfst")
}

func TestAnInterruptedCheckLeavesNothing(t *testing.T) {
	dir, alive := t.TempDir(), filepath.Join(t.TempDir(), "alive")
	if err := syscall.Mkfifo(alive, 0o600); err != nil {
		t.Fatal(err)
	}
	// The program's child holds a named pipe open for as long as it lives.
	command := exec.CommandContext(t.Context(), "randgen", "check", "-n", "1..5", "--seed", "1", "--jobs", "3", "--timeout", "10m",
		"-o", filepath.Join(dir, "failure.json"), "--", "sh", "-c", `trap "" INT TERM; sleep 600 >"$0" & wait`, alive, "{}")
	var output bytes.Buffer
	command.Env, command.Stdout, command.Stderr = append(os.Environ(), "TMPDIR="+dir), &output, &output
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	pipe := stattest.Must(os.Open(alive))
	defer pipe.Close()
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := command.Wait(); fmt.Sprint(err) != "signal: interrupt" && command.ProcessState.ExitCode() != 130 || output.Len() > 0 {
		t.Errorf("ended with %v, and printed %q", err, &output)
	}
	ended := make(chan error, 1)
	go func() { ended <- stattest.Err(io.ReadAll(pipe)) }()
	select {
	case err := <-ended:
		if err != nil {
			t.Error(err)
		}
	case <-time.After(time.Minute):
		t.Error("a child lives on")
	}
	if left := stattest.Must(os.ReadDir(dir)); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}
