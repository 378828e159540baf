package nfa

import (
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/letters"
	"github.com/randgen-go/randgen/internal/base/memory"
)

// Validate checks that the fields agree with one another and that every state
// and letter is in range. States need not be reachable.
func (a *Automaton) Validate() error {
	if a == nil {
		return fmt.Errorf("%w: the automaton is nil", randgen.ErrInvalid)
	}
	if err := a.validateHeader(); err != nil {
		return err
	}
	if len(a.Accepting) != a.States {
		return fmt.Errorf("%w: %d accepting flags for %d states", randgen.ErrInvalid, len(a.Accepting), a.States)
	}
	for _, state := range a.Initial {
		if state < 0 || state >= a.States {
			return fmt.Errorf("%w: an initial state is %d, but the states are 0..%d", randgen.ErrInvalid, state, a.States-1)
		}
	}
	for _, e := range a.Edges {
		switch {
		case min(e.From, e.To) < 0 || int(max(e.From, e.To)) >= a.States:
			return fmt.Errorf("%w: an edge goes from state %d to state %d, but the states are 0..%d", randgen.ErrInvalid, e.From, e.To, a.States-1)
		case e.Letter < Epsilon || int(e.Letter) >= a.Letters:
			return fmt.Errorf("%w: an edge from state %d reads letter %d, but the letters are 0..%d", randgen.ErrInvalid, e.From, e.Letter, a.Letters-1)
		}
	}
	return memory.CheckLen(int64(len(a.Edges)), "edges")
}

// validateHeader checks the sizes and the names.
func (a *Automaton) validateHeader() error {
	switch {
	case a.States < 1:
		return fmt.Errorf("%w: an automaton needs at least one state, not %d", randgen.ErrInvalid, a.States)
	case a.Letters < 1:
		return fmt.Errorf("%w: an automaton needs at least one letter, not %d", randgen.ErrInvalid, a.Letters)
	case max(a.States, a.Letters) >= memory.MaxLen:
		return fmt.Errorf("%w: %d states and %d letters, and fewer than %d of each can be held in memory", randgen.ErrTooLarge, a.States, a.Letters, memory.MaxLen)
	case a.Alphabet != nil && len(a.Alphabet) != a.Letters:
		return fmt.Errorf("%w: %d names for %d letters", randgen.ErrInvalid, len(a.Alphabet), a.Letters)
	case slices.Contains(a.Alphabet, ""):
		return fmt.Errorf("%w: a letter is the empty string", randgen.ErrInvalid)
	case a.StateNames != nil && len(a.StateNames) != a.States:
		return fmt.Errorf("%w: %d names for %d states", randgen.ErrInvalid, len(a.StateNames), a.States)
	}
	return letters.Distinct(a.Alphabet)
}
