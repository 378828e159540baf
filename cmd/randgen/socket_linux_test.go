package main

import (
	"cmp"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestOutputToASocket(t *testing.T) {
	for line, want := range map[string]string{"surjection -n 2 -k 1": "1 1\n", "word -n 1e15 -k 1": "aaaa"} {
		pair := stattest.Must(syscall.Socketpair(syscall.AF_UNIX, syscall.SOCK_STREAM|syscall.SOCK_CLOEXEC, 0))
		ours, theirs := os.NewFile(uintptr(pair[0]), "ours"), os.NewFile(uintptr(pair[1]), "theirs")
		command := exec.CommandContext(t.Context(), "randgen", strings.Fields(line+" --seed 1 -o /dev/stdout")...)
		command.Stdout = theirs
		got := make([]byte, len(want))
		if err := cmp.Or(command.Start(), theirs.Close(), stattest.Err(io.ReadFull(ours, got)), ours.Close(), command.Wait()); err != nil || string(got) != want {
			t.Errorf("%s: got %q and %v, want %q", line, got, err, want)
		}
	}
}
