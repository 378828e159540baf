// Package process runs a program that may crash, hang or flood its output, and
// leaves no child or file of it behind, even on an interrupt.
package process

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/randgen-go/randgen/cmd/randgen/internal/interrupt"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

// Placeholder is the argument that stands for the input's file.
const Placeholder = "{}"

// A Program is started directly, with no shell. It is safe for concurrent use.
type Program struct {
	// Args are the name and the arguments. Without a [Placeholder] among them, the
	// input comes on standard input.
	Args     []string
	FileName string // of the input, in a directory of its own
	Timeout  time.Duration
	// MaxOutput is the most bytes of standard output, past which the program is
	// ended. With 0, the output is discarded.
	MaxOutput int
}

// A Result is how a run went.
type Result struct {
	Stdout            []byte
	Stderr            string // its end, with the placeholder for the input's file
	State             *os.ProcessState
	TimedOut, Flooded bool
}

// TakesFile reports whether the input is passed as a file.
func (p Program) TakesFile() bool { return slices.Contains(p.Args[1:], Placeholder) }

// Find returns an error if there is no such program.
func (p Program) Find() error {
	if _, err := exec.LookPath(p.Args[0]); err != nil {
		return p.cannotStart(err)
	}
	return nil
}

func (p Program) cannotStart(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	hint := ""
	switch _, statErr := os.Stat(p.Args[0]); {
	case statErr == nil && !strings.ContainsAny(p.Args[0], `/\`):
		hint = fmt.Sprintf("; for the file here, write .%c%s", filepath.Separator, p.Args[0])
	case statErr == nil && (errors.Is(err, syscall.ENOEXEC) || errors.Is(err, fs.ErrNotExist)):
		hint = "; a script needs a #! line that names its interpreter"
	case statErr != nil && strings.ContainsAny(p.Args[0], " |"):
		hint = "; no shell is involved, so pass each argument alone, or use sh -c"
	}
	return usage.Errorf("cannot start %q: %v%s", p.Args[0], err, hint)
}

// Run runs the program once. An error means that it could not be run, or that ctx
// ended; a program that fails is a Result.
func (p Program) Run(ctx context.Context, input []byte) (Result, error) {
	if !p.TakesFile() {
		return p.run(ctx, p.Args[1:], input)
	}
	var dir string
	remove := func() { _ = os.RemoveAll(dir) } // nothing more can be done for a file that stays
	release, err := interrupt.Guard(func() (err error) {
		dir, err = os.MkdirTemp("", "randgen-check-")
		return err
	}, remove)
	if err != nil {
		return Result{}, err
	}
	defer release()
	defer remove()
	file := filepath.Join(dir, p.FileName)
	if err := interrupt.Shield(func() error { return os.WriteFile(file, input, 0o600) }); err != nil {
		return Result{}, err
	}
	result, err := p.run(ctx, p.withFile(file)[1:], nil)
	result.Stderr = strings.ReplaceAll(result.Stderr, file, Placeholder)
	return result, err
}

// grace is how long a process that has escaped its family may hold the pipes open.
const grace = time.Second

func (p Program) run(ctx context.Context, args []string, input []byte) (Result, error) {
	command := exec.Command(p.Args[0], args...)
	streams, err := connect(command, input, p.MaxOutput)
	if err != nil {
		return Result{}, err
	}
	var f family
	release, err := interrupt.Guard(func() (err error) {
		f, err = start(command)
		return err
	}, func() { f.kill() })
	if streams.closeChildEnds(); err != nil {
		streams.abandon()
		return Result{}, p.cannotStart(err)
	}
	exited := make(chan error, 1)
	go func() { exited <- command.Wait() }()
	var result Result
	select {
	case err = <-exited:
		exited <- err
	case <-time.After(p.Timeout):
		result.TimedOut = true
	case <-streams.flooded:
	case <-ctx.Done():
	}
	// Also after an exit: what the program left running would pile up over the runs.
	f.kill()
	err = <-exited
	release()
	f.close()
	select {
	case <-streams.drained:
	case <-time.After(grace):
	}
	streams.abandon()
	result.Stdout, result.Stderr, result.Flooded = streams.stdout, string(streams.stderr), len(streams.stdout) > p.MaxOutput
	if result.State = command.ProcessState; result.State == nil {
		return Result{}, err
	}
	return result, ctx.Err()
}
