package dfatest

import (
	"context"
	"iter"
)

// A shrinker descends from one failing input to smaller ones.
type shrinker struct {
	*config
	property  property
	plan      *schedule // whose lists have passed; nil outside a search
	canonical bool      // whether candidates are made canonical

	best    input
	failure error
	passed  map[digest]bool
	runs    int
	skipped waste
	spent   bool // whether the budget has kept a candidate from its run
	err     error
}

func (s *shrinker) isSameFailure(err error) bool { return err != nil && sameSymptom(err, s.failure) }

// shrink goes down to a local minimum, and leaps from there while it can.
func (s *shrinker) shrink(ctx context.Context) Ending {
	s.passed = map[digest]bool{}
	for {
		for s.round(ctx) {
			continue
		}
		if s.spent {
			return OutOfBudget
		}
		if !s.leap(ctx) {
			return LocalMinimum
		}
	}
}

// round tries every step once, and reports whether any was taken. After a step it
// goes on from the same number, since the steps before it have just missed.
func (s *shrinker) round(ctx context.Context) (moved bool) {
	for _, family := range steps {
		for from, taken := int64(0), true; taken; moved = moved || taken {
			from, taken = s.takeFirst(ctx, family(s.best).from(from))
		}
	}
	return moved
}

// leap looks for fewer states than single steps reach: among all inputs of the
// sizes that the budget can cover, and then two steps away.
func (s *shrinker) leap(ctx context.Context) bool {
	for states := len(s.best); s.plan != nil && states < min(s.best.states(), maxListedCells); states++ {
		for letters := 1; letters <= min(s.letters, maxListedCells); letters++ {
			l, _ := s.newLevel(ctx, len(s.best), states, letters, 1, states, (s.budget-s.runs)/2)
			if _, taken := s.takeFirst(ctx, func(yield func(int64, input) bool) {
				l.all(func(in input) bool { return yield(0, in) })
			}); taken {
				return true
			}
		}
	}
	_, taken := s.takeFirst(ctx, mergesWithEdits(s.best))
	return taken
}

// takeFirst moves to the first proposal that fails, and returns its number. Work
// that other jobs have done past that one leaves no trace.
func (s *shrinker) takeFirst(ctx context.Context, proposals iter.Seq2[int64, input]) (number int64, taken bool) {
	run := func(ctx context.Context, c candidate) error { return s.property.run(ctx, c.input) }
	for c, failure := range inOrder(ctx, s.jobs, s.candidates(ctx, proposals), run) {
		s.runs++
		if s.progress(Shrinking, s.runs, s.budget); s.isSameFailure(failure) {
			s.best, s.failure, s.skipped, s.spent = c.input, failure, c.skipped, false
			return c.number, true
		}
		s.passed[c.digest] = true
	}
	return 0, false
}
