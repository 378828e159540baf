// Package process runs a program that may crash, hang or flood its output, and
// leaves no child or file of it behind, even on an interrupt.
package process

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

// Placeholder is the argument that stands for the input's file.
const Placeholder = "{}"

// A Program is started directly, with no shell. It is safe for concurrent use.
type Program struct {
	// Args are the name and the arguments. Without a [Placeholder] among them, the
	// input comes on standard input.
	Args     []string
	Numbered bool   // whether {1} and {2} are placeholders too, for the first input and the second
	FileName string // of the input, in a directory of its own
	Timeout  time.Duration
	// MaxOutput is the most bytes of standard output, past which the program is
	// ended. With 0, the output is discarded.
	MaxOutput int
	// Log, if not nil, is given all that the program prints beside its results.
	Log io.Writer
}

// A Result is how a run went.
type Result struct {
	Stdout            []byte           // or the reply, of a [Session]
	Stderr            string           // the end of the log, with the placeholder for the input's file
	State             *os.ProcessState // nil if the program of a [Session] lives on
	TimedOut, Flooded bool
}

// TakesFile reports whether the input is passed as a file.
func (p Program) TakesFile() bool {
	return slices.ContainsFunc(p.Args[1:], func(arg string) bool { return p.inputOf(arg) >= 0 })
}

// inputOf returns the number, from 0, of the input that an argument stands for, or -1.
func (p Program) inputOf(arg string) int {
	switch {
	case arg == Placeholder || p.Numbered && arg == "{1}":
		return 0
	case p.Numbered && arg == "{2}":
		return 1
	}
	return -1
}

// Buried returns an argument that has a placeholder inside, where it is not replaced, or "".
func (p Program) Buried() string {
	for _, arg := range p.Args[1:] {
		for _, placeholder := range []string{Placeholder, "{1}", "{2}"} {
			if arg != placeholder && p.inputOf(placeholder) >= 0 && strings.Contains(arg, placeholder) {
				return arg
			}
		}
	}
	return ""
}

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
