// Package judge makes a property for dfatest of a program in any language.
package judge

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/process"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
)

// The ways in which a program fails, beside each exit status and those of dfatest.
const (
	errHang       dfatest.Symptom = "hang"
	errCrash      dfatest.Symptom = "crash"
	errFlood      dfatest.Symptom = "too much output"
	errUnreadable dfatest.Symptom = "unreadable output"
)

// A Judge runs a program on automata.
type Judge struct {
	Program process.Program
	Format  dfa.Format // in which the program is given them
	// Verdict judges the automaton that the program prints. If it is nil, an exit
	// with status 0 is enough.
	Verdict func(given, printed *dfa.Automaton) error
	Reserve func(bytes float64) error // memory, for reading what it prints
}

// Search is [dfatest.Search] for the program. What keeps it from being run is an
// error of the search, and no failure.
func (j *Judge) Search(ctx context.Context, options ...dfatest.Option) (dfatest.Report, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	return dfatest.Search(ctx, func(ctx context.Context, a *dfa.Automaton) error {
		result, err := j.run(ctx, a)
		if err != nil {
			if ctx.Err() == nil { // else only this run is no longer needed
				stop(err)
			}
			return err
		}
		if err := j.judge(a, result); err != nil {
			return failure{err, result.Stderr}
		}
		return nil
	}, options...)
}

func (j *Judge) run(ctx context.Context, a *dfa.Automaton) (process.Result, error) {
	var text bytes.Buffer
	if err := a.Write(&text, j.Format); err != nil {
		return process.Result{}, err
	}
	return j.Program.Run(ctx, text.Bytes())
}

func (j *Judge) judge(a *dfa.Automaton, r process.Result) error {
	switch {
	case r.Flooded:
		return fmt.Errorf("%w: the command printed more than %s (--max-output)", errFlood, setting.FormatBytes(float64(j.Program.MaxOutput)))
	case r.TimedOut:
		return fmt.Errorf("%w: the command timed out after %v (--timeout)", errHang, j.Program.Timeout)
	case r.Crashed():
		return fmt.Errorf("%w: the command ended with %v", errCrash, r.State)
	case !r.State.Success():
		return fmt.Errorf("the command failed with %w", dfatest.Symptom(r.State.String()))
	case j.Verdict == nil:
		return nil
	}
	printed, err := j.read(a, r.Stdout)
	if err != nil {
		return fmt.Errorf("%w: %s", errUnreadable, strings.Replace(err.Error(), randgen.ErrInvalid.Error()+": ", "", 1))
	}
	return j.Verdict(a, printed)
}

// read parses the answer to an automaton.
func (j *Judge) read(a *dfa.Automaton, output []byte) (*dfa.Automaton, error) {
	letters := make([]string, a.Letters)
	for letter := range letters {
		letters[letter] = a.Letter(letter)
	}
	options := []dfa.ReadOption{dfa.OfKind(a.Kind), dfa.Labels(letters...), dfa.Reserve(j.Reserve)}
	if len(bytes.TrimSpace(output)) == 0 {
		if j.Format != dfa.ATT {
			return nil, errors.New("the command printed nothing")
		}
		options = append(options, dfa.From(dfa.ATT)) // which is how it writes the empty language
	}
	automata, _, err := dfa.Parse(string(output), options...)
	if err != nil {
		return nil, err
	}
	if len(automata) > 1 {
		return nil, fmt.Errorf("the command printed %d automata, not one", len(automata))
	}
	return automata[0], nil
}

// A failure keeps what the program said with its error.
type failure struct {
	error
	stderr string
}

func (f failure) Unwrap() error { return f.error }

// LastWords returns the last lines that a failing run wrote to standard error, with
// no character that could steer a terminal.
func LastWords(err error) []string {
	const most = 10
	f, _ := errors.AsType[failure](err)
	lines := strings.FieldsFunc(f.stderr, func(r rune) bool { return r == '\n' || r == '\r' })
	lines = lines[max(len(lines)-most, 0):]
	for i, line := range lines {
		lines[i] = strings.Map(func(r rune) rune {
			if unicode.IsControl(r) && r != '\t' {
				return unicode.ReplacementChar
			}
			return r
		}, colour.ReplaceAllString(line, ""))
	}
	return lines
}

var colour = regexp.MustCompile(`\x1b\[[0-9;]*m`)
