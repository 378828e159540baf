package dfatest

import (
	"context"
	"iter"
	"slices"
)

// waste is the work spent on proposals that were not worth a run. A large input has
// so many that the budget must bound this too.
type waste int64

func (w *waste) add(cells int) { *w += waste(1 + cells/64) }

func (w waste) exceeds(budget int) bool { return w/256 > waste(budget) }

// A candidate is an input that is worth a run.
type candidate[T any] struct {
	input   T
	number  int64 // of the step that made it
	digest  digest
	skipped waste // the shrinker's count, had it stopped here
}

// candidates yields the proposals that are smaller, new and in the class, as far as
// the budget goes.
func (s *shrinker[T]) candidates(ctx context.Context, proposals iter.Seq2[int64, T]) iter.Seq[candidate[T]] {
	return func(yield func(candidate[T]) bool) {
		if s.spent {
			return
		}
		bound, offered, room := s.space.measure(s.best), map[digest]bool{}, s.budget-s.runs
		for number, in := range proposals {
			if s.spent = s.skipped.exceeds(s.budget) || ctx.Err() != nil || s.err != nil; s.spent {
				return
			}
			if s.space.cells(in) == 0 {
				continue
			}
			c, worthy := s.admit(ctx, in, bound)
			if !worthy || offered[c.digest] {
				s.skipped.add(s.space.cells(s.best))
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
func (s *shrinker[T]) admit(ctx context.Context, in T, bound measure) (c candidate[T], worthy bool) {
	if c.input, s.err = s.space.admit(ctx, in, s.best); s.space.cells(c.input) == 0 {
		return c, false
	}
	m := s.space.measure(c.input)
	if slices.Compare(m, bound) >= 0 || s.tries == 1 && s.hasPassed != nil && s.hasPassed(c.input) {
		return c, false
	}
	c.digest = m.digest()
	return c, !s.passed[c.digest]
}

// admitEach brings the members that differ from those before into a class, or returns nil.
func admitEach[A any](ctx context.Context, in, before []*A, admit func(ctx context.Context, a, before *A) (*A, error)) (_ []*A, err error) {
	for member, a := range in {
		if a == before[member] {
			continue
		}
		if in[member], err = admit(ctx, a, before[member]); in[member] == nil {
			return nil, err
		}
	}
	return in, nil
}
