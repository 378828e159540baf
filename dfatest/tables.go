package dfatest

import (
	"context"
	"iter"
	"slices"

	"github.com/randgen-go/randgen/dfa"
)

// tables is the space of deterministic automata, alone or in pairs.
type tables struct {
	*config
	plan      *schedule // whose lists have passed; nil outside a search
	canonical bool      // whether candidates are made canonical
}

func newTableShrinker(space *tables, p property[input]) *shrinker[input] {
	s := &shrinker[input]{config: space.config, space: space, property: p, describe: func(in input) (Failure, int) {
		f := Failure{Automaton: in[0]}
		if len(in) > 1 {
			f.Second = in[1]
		}
		return f, statesOf(in)
	}}
	if space.plan != nil {
		s.hasPassed = space.plan.lists
	}
	return s
}

func (*tables) moves() []move[input] { return steps }

func (*tables) measure(in input) measure { return measureOf(in) }

func (*tables) cells(in input) int {
	if in == nil {
		return 0
	}
	return statesOf(in) * in[0].Letters
}

// leaps look for fewer states than single steps reach: among all inputs of the
// sizes that the budget can cover, and then two steps away.
func (s *tables) leaps(ctx context.Context, best input, room func() int) iter.Seq[iter.Seq2[int64, input]] {
	return func(yield func(iter.Seq2[int64, input]) bool) {
		for states := len(best); s.plan != nil && states < min(statesOf(best), maxListedCells); states++ {
			for letters := 1; letters <= min(s.letters, maxListedCells); letters++ {
				l, _ := s.newLevel(ctx, len(best), states, letters, 1, states, room()/2)
				if !yield(func(yield func(int64, input) bool) { l.all(func(in input) bool { return yield(0, in) }) }) {
					return
				}
			}
		}
		yield(mergesWithEdits(best))
	}
}

func (s *tables) admit(ctx context.Context, in, best input) (input, error) {
	return admitEach(ctx, in, best, s.intoClass)
}

// intoClass returns a, or else a repair of it, if that is in the class. A step often
// leaves a class with a fixed number of accepting states, or of minimal automata.
func (s *tables) intoClass(ctx context.Context, a, before *dfa.Automaton) (*dfa.Automaton, error) {
	canonical, err := a.Canonical()
	if err != nil {
		return nil, err
	}
	if member, err := canonical.IsIn(ctx, s.class...); err != nil {
		return nil, err
	} else if member && s.canonical {
		return canonical, nil
	} else if member {
		return a, nil
	}
	minimal, err := canonical.Minimize(ctx)
	if err != nil {
		return nil, err
	}
	for _, repaired := range []*dfa.Automaton{minimal, withAcceptingOf(canonical, before)} {
		if member, err := repaired.IsIn(ctx, s.class...); err != nil {
			return nil, err
		} else if member {
			return repaired, nil
		}
	}
	return nil, nil
}

// withAcceptingOf changes the last verdicts of a, until as many states accept as in other.
func withAcceptingOf(a, other *dfa.Automaton) *dfa.Automaton {
	excess := 0
	for state := range a.Accepting {
		excess += int(label(a, state))
	}
	for state := range other.Accepting {
		excess -= int(label(other, state))
	}
	for state, accepts := range slices.Backward(a.Accepting) {
		if accepts && excess > 0 {
			a.Accepting[state], excess = false, excess-1
		} else if !accepts && excess < 0 {
			a.Accepting[state], excess = true, excess+1
		}
	}
	return a
}
