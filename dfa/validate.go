package dfa

import (
	"fmt"
	"math"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/letters"
	"github.com/randgen-go/randgen/internal/base/memory"
)

// Validate checks that the fields agree with one another and that every state,
// letter and output is in range. States need not be reachable.
func (a *Automaton) Validate() error {
	if a == nil {
		return fmt.Errorf("%w: the automaton is nil", randgen.ErrInvalid)
	}
	if err := a.validateHeader(); err != nil {
		return err
	}
	accepting, outputs := a.labelLengths()
	switch cells := a.States * a.Letters; {
	case len(a.Transitions) != cells:
		return fmt.Errorf("%w: %d transitions, not %d states times %d letters", randgen.ErrInvalid, len(a.Transitions), a.States, a.Letters)
	case len(a.Accepting) != accepting:
		return fmt.Errorf("%w: %d accepting flags, where this %v needs %d", randgen.ErrInvalid, len(a.Accepting), a.Kind, accepting)
	case len(a.Outputs) != outputs:
		return fmt.Errorf("%w: %d outputs, where this %v needs %d", randgen.ErrInvalid, len(a.Outputs), a.Kind, outputs)
	}
	for cell, target := range a.Transitions {
		if target < None || int(target) >= a.States {
			return fmt.Errorf("%w: state %d goes to state %d, but the states are 0..%d", randgen.ErrInvalid, cell/a.Letters, target, a.States-1)
		}
	}
	for i, output := range a.Outputs {
		if a.Kind == MealyMachine && a.Transitions[i] == None {
			if output != None {
				return fmt.Errorf("%w: state %d has an output on a missing transition", randgen.ErrInvalid, i/a.Letters)
			}
		} else if output < 0 || int(output) >= a.OutputCount {
			return fmt.Errorf("%w: an output is missing or outside 0..%d", randgen.ErrInvalid, a.OutputCount-1)
		}
	}
	return nil
}

// validateHeader checks all but the tables.
func (a *Automaton) validateHeader() error {
	switch {
	case a.States < 1:
		return fmt.Errorf("%w: an automaton needs at least one state, not %d", randgen.ErrInvalid, a.States)
	case a.Letters < 1:
		return fmt.Errorf("%w: an automaton needs at least one letter, not %d", randgen.ErrInvalid, a.Letters)
	case a.States >= (memory.MaxLen-1)/a.Letters: // with room for a sink state
		return fmt.Errorf("%w: %d states times %d letters, and at most %d transitions can be held in memory", randgen.ErrTooLarge, a.States, a.Letters, memory.MaxLen)
	case a.Initial < 0 || a.Initial >= a.States:
		return fmt.Errorf("%w: the initial state is %d, but the states are 0..%d", randgen.ErrInvalid, a.Initial, a.States-1)
	case a.Kind < Acceptor || a.Kind > MooreMachine:
		return fmt.Errorf("%w: unknown %v", randgen.ErrInvalid, a.Kind)
	case a.Kind != Acceptor && (a.OutputCount < 1 || a.OutputCount > math.MaxInt32):
		return fmt.Errorf("%w: the number of outputs is %d, and must be from 1 to 2^31-1", randgen.ErrInvalid, a.OutputCount)
	case a.Kind == Acceptor && a.OutputCount != 0:
		return fmt.Errorf("%w: an acceptor has no outputs", randgen.ErrInvalid)
	case a.Alphabet != nil && len(a.Alphabet) != a.Letters:
		return fmt.Errorf("%w: %d names for %d letters", randgen.ErrInvalid, len(a.Alphabet), a.Letters)
	case slices.Contains(a.Alphabet, ""):
		return fmt.Errorf("%w: a letter is the empty string", randgen.ErrInvalid)
	case a.StateNames != nil && len(a.StateNames) != a.States:
		return fmt.Errorf("%w: %d names for %d states", randgen.ErrInvalid, len(a.StateNames), a.States)
	case a.OutputNames != nil && len(a.OutputNames) != a.OutputCount:
		return fmt.Errorf("%w: %d names for %d outputs", randgen.ErrInvalid, len(a.OutputNames), a.OutputCount)
	}
	if letters.Distinct(a.OutputNames) != nil {
		return fmt.Errorf("%w: two outputs have the same name", randgen.ErrInvalid)
	}
	return letters.Distinct(a.Alphabet)
}
