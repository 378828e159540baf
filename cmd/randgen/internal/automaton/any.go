package automaton

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/format"
	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/nfa"
)

// An AnyReader holds the flags of a command that also reads NFAs.
type AnyReader struct {
	*Reader
	Bound
}

// NewAnyReader adds the flags of [NewReader], and --max-states.
func NewAnyReader(c *cobra.Command) AnyReader {
	return AnyReader{NewReader(c), NewBound(c, nfa.DefaultMaxStates)}
}

// ReadAny is [Reader.Read] for a file that may hold NFAs. It gives those if an
// acceptor in it is not deterministic, if it is in a form that is meant for them, or
// if the DFA of a pattern is too large.
func (f AnyReader) ReadAny(in *input.Flags, path string) (File, error) {
	return f.read(in, path, func(text string, options func() []dfa.ReadOption) (File, error) {
		if f.IsPattern(path) {
			file, err := f.parsePatterns(in, path, text, true)
			if err == nil && file.NFAs != nil {
				usage.Note("%s has a pattern whose DFA is too large, so each is read as an NFA", input.Name(path))
			}
			return file, err
		}
		file, err := parseAny(text, options)
		if slices.ContainsFunc(file.NFAs, func(a *nfa.Automaton) bool { return len(a.Initial) == 0 }) {
			usage.Warn("%s: an NFA has no start state, so it accepts no word", input.Name(path))
		}
		return file, err
	})
}

func parseAny(text string, options func() []dfa.ReadOption) (file File, err error) {
	if !format.DeclaresNFA(text) {
		file.Automata, file.Format, err = dfa.Parse(text, options()...)
		if !isNFA(err) && !errors.Is(err, randgen.ErrTooLarge) {
			return file, err
		}
	}
	asDFA := err
	file.NFAs, file.Format, err = nfa.Parse(text, options()...)
	// A table is refused before it can show a choice, and an NFA needs no table.
	hasChoice := func(a *nfa.Automaton) bool { return !a.IsDeterministic() }
	if errors.Is(asDFA, randgen.ErrTooLarge) && !slices.ContainsFunc(file.NFAs, hasChoice) {
		return File{}, asDFA
	}
	return file, err
}

func isNFA(err error) bool { return errors.As(err, new(model.NFAError)) }

// ReadAsDFA reads a file that must hold one automaton. For an NFA it gives the
// minimal DFA of its language.
func (f AnyReader) ReadAsDFA(in *input.Flags, path string) (a *dfa.Automaton, err error) {
	file, err := f.ReadAny(in, path)
	switch {
	case err != nil:
		return nil, err
	case file.Len() > 1:
		return nil, usage.Errorf("%s: the file holds %d automata, not one", input.Name(path), file.Len())
	case file.NFAs == nil:
		return file.Automata[0], nil
	}
	err = f.Run("making the NFA deterministic", in.Afford, func(limits ...nfa.Limit) error {
		a, err = file.NFAs[0].Minimize(in.Command.Context(), limits...)
		return err
	})
	if err != nil {
		return nil, file.At(0, err)
	}
	return a, nil
}
