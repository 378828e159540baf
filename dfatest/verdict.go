package dfatest

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/language/response"
)

// A Symptom is a way to fail. A failure whose error wraps a Symptom shrinks only to
// failures with the same, so that one bug does not turn into another on the way.
// The errors that wrap none count as one more way. A property may have its own.
type Symptom string

// The symptoms that this package reports.
const (
	ErrPanic      Symptom = "panic"
	ErrMalformed  Symptom = "malformed automaton"
	ErrDifferent  Symptom = "different behaviour"
	ErrNotMinimal Symptom = "not minimal"

	ErrNotDeterministic Symptom = "not deterministic"
	ErrWrongAnswer      Symptom = "wrong answer"
	ErrRepeatedWord     Symptom = "repeated word"
)

// Error returns the symptom's name.
func (s Symptom) Error() string { return string(s) }

// isVerdict reports whether s is one that [Request.Judge] gives.
func (s Symptom) isVerdict() bool {
	return slices.Contains([]Symptom{ErrMalformed, ErrDifferent, ErrNotMinimal, ErrNotDeterministic, ErrWrongAnswer, ErrRepeatedWord}, s)
}

func symptomOf(err error) Symptom {
	symptom, _ := errors.AsType[Symptom](err)
	return symptom
}

// SameBehaviour returns nil if got behaves like want, with letters and outputs
// matched by name. Otherwise it returns [ErrDifferent] with a shortest word that
// shows it, or [ErrMalformed].
func SameBehaviour(want, got *dfa.Automaton) error {
	same, word, err := want.Compare(context.Background(), got)
	switch {
	case err != nil:
		return fmt.Errorf("%w: %w", ErrMalformed, err)
	case same:
		return nil
	}
	return fmt.Errorf("%w on the word %v: got %s, want %s", ErrDifferent, word, describe(got, word), describe(want, word))
}

// describe words the last thing that a does on a word.
func describe(a *dfa.Automaton, word dfa.Word) string {
	switch last := response.Of(a, word); {
	case a.Kind == dfa.Acceptor:
		return [...]string{"rejected", "accepted"}[last]
	case last == dfa.None:
		return "no transition"
	default:
		return fmt.Sprintf("output %q", a.OutputName(last))
	}
}

// MinimalOf is [SameBehaviour], and also returns [ErrNotMinimal] if got has an
// unreachable state or two that behave alike. So an acceptor may have one state
// that accepts no word, or leave it out.
func MinimalOf(want, got *dfa.Automaton) error {
	if err := SameBehaviour(want, got); err != nil {
		return err
	}
	if state := slices.Index(reachable(got), false); state >= 0 {
		return fmt.Errorf("%w: state %q of the result is unreachable", ErrNotMinimal, got.StateName(state))
	}
	b, err := newBehaviours(context.Background(), got)
	if err != nil {
		return err
	}
	for state, class := range b.classes {
		if b.sizes[b.of(state)] > 1 {
			twin := state + 1 + slices.Index(b.classes[state+1:], class)
			return fmt.Errorf("%w: states %q and %q of the result behave alike", ErrNotMinimal, got.StateName(state), got.StateName(twin))
		}
	}
	return nil
}
