package dfatest

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/base/memory"
)

// Equivalent returns an automaton that behaves like a and has extra more states,
// all accessible and numbered breadth-first. The new states are copies of old ones,
// or in a partial acceptor may accept no word. Unreachable states of a give way to
// further copies. If states have names, the copies of "q" are "q_2", "q_3", ...
//
// The law is not uniform. If a is minimal, every automaton with its behaviour and
// that many states can be drawn, and it is complete if a is.
//
// It returns [randgen.ErrImpossible] for a Mealy or Moore machine on which too few
// words have a run: each accessible state needs one of its own.
func Equivalent(src rand.Source, a *dfa.Automaton, extra int) (*dfa.Automaton, error) {
	s, err := NewEquivalentSampler(context.Background(), a, extra)
	if err != nil {
		return nil, err
	}
	return s.Sample(context.Background(), src)
}

// An EquivalentSampler draws many automata that behave like one. It is safe for
// concurrent use.
type EquivalentSampler struct {
	original *dfa.Automaton // accessible
	classes  behaviours
	states   int
	// sinks is set if a missing transition and a state that accepts no word may
	// stand for each other.
	sinks bool
}

// NewEquivalentSampler returns a sampler for the law of [Equivalent], in the time
// of a minimisation.
func NewEquivalentSampler(ctx context.Context, a *dfa.Automaton, extra int) (*EquivalentSampler, error) {
	original, err := a.Canonical()
	switch {
	case err != nil:
		return nil, err
	case extra < 0:
		return nil, fmt.Errorf("%w: the number of extra states is negative", randgen.ErrInvalid)
	case extra >= (memory.MaxLen-1)/a.Letters-a.States:
		return nil, fmt.Errorf("%w: %d more states, and at most %d transitions can be held in memory", randgen.ErrTooLarge, extra, memory.MaxLen)
	}
	s := &EquivalentSampler{original: original, states: a.States + extra, sinks: a.Kind == dfa.Acceptor && !a.IsComplete()}
	if runs := countRuns(original, s.states); runs < s.states && !s.sinks {
		return nil, fmt.Errorf("%w: no accessible machine with this behaviour has %d states, since the words with a run number %d", randgen.ErrImpossible, s.states, runs)
	}
	s.classes, err = newBehaviours(ctx, original)
	return s, err
}

// countRuns returns how many words have a run in an accessible automaton, or
// limit if that is less. It takes the states in topological order.
func countRuns(a *dfa.Automaton, limit int) int {
	waiting := make([]int32, a.States) // transitions into each that are still to be followed
	for _, target := range a.Transitions {
		if target != dfa.None {
			waiting[target]++
		}
	}
	if waiting[a.Initial] > 0 {
		return limit
	}
	words, total, ready := make([]int64, a.States), int64(0), []int32{int32(a.Initial)}
	words[a.Initial] = 1
	for i := 0; i < len(ready); i++ {
		if total += words[ready[i]]; total >= int64(limit) {
			return limit
		}
		for _, target := range row(a, a.Transitions, int(ready[i])) {
			if target == dfa.None {
				continue
			}
			words[target] += words[ready[i]]
			if waiting[target]--; waiting[target] == 0 {
				ready = append(ready, target)
			}
		}
	}
	if len(ready) < a.States { // the rest lie on or behind a cycle
		return limit
	}
	return int(total)
}

// Sample draws an automaton, in time linear in its size. It is the caller's to keep.
func (s *EquivalentSampler) Sample(ctx context.Context, src rand.Source) (*dfa.Automaton, error) {
	if s.original == nil {
		return nil, errZeroSampler
	}
	u := unfolding{EquivalentSampler: s, result: withoutStates(s.original)}
	if err := u.bits.Reset(src); err != nil {
		return nil, err
	}
	for _, step := range []func(){u.span, u.extend, u.close, u.nameCopies} {
		if step(); u.bits.Err(ctx) != nil {
			return nil, u.bits.Err(ctx)
		}
	}
	return u.result.Canonical()
}
