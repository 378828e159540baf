package dfatest

import (
	"context"
	"iter"
	"slices"

	"github.com/randgen-go/randgen/dfa"
)

// waste is the work spent on proposals that were not worth a run. A large input has
// so many that the budget must bound this too.
type waste int64

func (w *waste) add(cells int) { *w += waste(1 + cells/64) }

func (w waste) exceeds(budget int) bool { return w/256 > waste(budget) }

// A candidate is an input that is worth a run.
type candidate struct {
	input   input
	number  int64 // of the step that made it
	digest  digest
	skipped waste // the shrinker's count, had it stopped here
}

// candidates yields the proposals that are smaller, new and in the class, as far as
// the budget goes.
func (s *shrinker) candidates(ctx context.Context, proposals iter.Seq2[int64, input]) iter.Seq[candidate] {
	return func(yield func(candidate) bool) {
		if s.spent {
			return
		}
		bound, offered, room := s.best.measure(), map[digest]bool{}, s.budget-s.runs
		for number, in := range proposals {
			if s.spent = s.skipped.exceeds(s.budget) || ctx.Err() != nil || s.err != nil; s.spent {
				return
			}
			if in == nil {
				continue
			}
			c, worthy := s.admit(ctx, in, bound)
			if !worthy || offered[c.digest] {
				s.skipped.add(s.best.states() * s.best[0].Letters)
				continue
			}
			if s.spent = len(offered) == room; s.spent {
				return
			}
			offered[c.digest], c.number, c.skipped = true, number, s.skipped
			if !yield(c) {
				return
			}
		}
	}
}

// admit brings a proposal into the class, and reports whether it is then worth a run.
func (s *shrinker) admit(ctx context.Context, in input, bound measure) (candidate, bool) {
	for member, a := range in {
		if a == s.best[member] {
			continue
		}
		if in[member], s.err = s.intoClass(ctx, a, s.best[member]); in[member] == nil {
			return candidate{}, false
		}
	}
	m := in.measure()
	if slices.Compare(m, bound) >= 0 || s.plan != nil && s.plan.lists(in) {
		return candidate{}, false
	}
	c := candidate{input: in, digest: m.digest()}
	return c, !s.passed[c.digest]
}

// intoClass returns a, or else a repair of it, if that is in the class. A step often
// leaves a class with a fixed number of accepting states, or of minimal automata.
func (s *shrinker) intoClass(ctx context.Context, a, before *dfa.Automaton) (*dfa.Automaton, error) {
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
