package nfa

import (
	"context"
	"slices"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/method/subsets"
)

// Determinize returns the DFA whose states are the sets of states that words lead
// to, in canonical order. A transition to the empty set is missing. There may be
// 2^States of them; past [MaxStates] it returns [ErrStates].
func (a *Automaton) Determinize(ctx context.Context, limits ...Limit) (*dfa.Automaton, error) {
	x, b, err := begin(ctx, a, limits)
	if err != nil {
		return nil, err
	}
	return x.determinize(b)
}

// Minimize returns the canonical minimal partial DFA of a's language. Each of its
// states accepts some word, except that the empty language has one state and no
// transitions. It costs at most what [Automaton.Determinize] and minimising do.
func (a *Automaton) Minimize(ctx context.Context, limits ...Limit) (*dfa.Automaton, error) {
	x, b, err := begin(ctx, a, limits)
	if err != nil {
		return nil, err
	}
	// Trimming makes fewer subsets, and none that accepts no word.
	d, err := indexOf(x.trim()).determinize(b)
	if err != nil {
		return nil, err
	}
	if err := b.Reserve(float64(16*float64(len(d.Transitions))) + float64(60*float64(d.States))); err != nil {
		return nil, err
	}
	return d.Minimize(ctx)
}

// begin checks the arguments of an operation with limits.
func begin(ctx context.Context, a *Automaton, limits []Limit) (index, *budget, error) {
	x, err := newIndex(a)
	if err != nil {
		return index{}, nil, err
	}
	b, err := newBudget(ctx, limits)
	if err != nil {
		return index{}, nil, err
	}
	return x, b, b.Reserve(a.workingBytes())
}

// workingBytes estimates the copies of a that an operation makes, and its steppers.
func (a *Automaton) workingBytes() float64 {
	return float64(32 * (int64(len(a.Edges)) + int64(a.States) + 2*int64(a.Letters)))
}

func (x index) determinize(b *budget) (*dfa.Automaton, error) {
	s := newStepper(x, b)
	transitions, accepting, err := subsets.Construct(s, x.States, x.Letters, s.start(x.Initial), b)
	if err != nil {
		return nil, err
	}
	return &dfa.Automaton{
		States: len(accepting), Letters: x.Letters, Alphabet: slices.Clone(x.Alphabet), Transitions: transitions, Accepting: accepting,
	}, nil
}
