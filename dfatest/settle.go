package dfatest

import (
	"cmp"
	"context"
	"time"
)

// A rate says how often an input has failed again.
type rate struct{ repeats, tries int }

func (r rate) steady() bool { return r.repeats == r.tries }

// retries returns the runs after which a failure of this rate would have shown
// about 19 times in 20.
func (r rate) retries() int {
	if r.steady() {
		return 1
	}
	return min(max(3*r.tries/r.repeats, 4), mostTries)
}

// A failure counts as steady if it repeats fewTries times in a row, before shrinking
// and after; the last word on a request takes moreTries. If it does not, its rate is
// taken from mostTries runs.
const fewTries, moreTries, mostTries = 2, 12, 20

// mostPasses bounds how often shrinking begins, when what it ends on does not fail steadily.
const mostPasses = 3

// patience is the time after which a failure that has repeated so far counts as
// steady. It spares the runs that each wait for a timeout.
const patience = 4 * time.Second

// settle shrinks the failure as far as it can be relied on.
func (s *shrinker[T]) settle(ctx context.Context) (*Failure, error) {
	_, s.foundStates = s.describe(s.best)
	s.report(Unfinished, rate{})
	s.progress(Shrinking, 0, s.budget)
	ending, r := s.shrinkAndConfirm(ctx)
	if err := cmp.Or(context.Cause(ctx), s.err); err != nil {
		return nil, err
	}
	s.report(ending, r)
	return s.result(ending, r), nil
}

func (s *shrinker[T]) shrinkAndConfirm(ctx context.Context) (Ending, rate) {
	found, failure, confirm, triesAfter := s.best, s.failure, s.property, fewTries
	if s.afresh != nil {
		confirm, triesAfter = s.afresh, moreTries
	}
	r := s.repeat(ctx, s.property, fewTries)
	if r.repeats == 0 && s.afresh != nil {
		r = s.repeat(ctx, confirm, fewTries)
	}
	for pass := 1; pass <= mostPasses && r.repeats > 0; pass++ {
		s.tries = r.retries()
		ending := s.shrink(ctx)
		switch r = s.repeat(ctx, confirm, triesAfter); {
		case ctx.Err() != nil:
			return Unfinished, r
		case r.repeats == 0: // chance, or what earlier runs left behind, has led the way
			s.best, s.failure, s.property = found, failure, confirm
			s.report(Unfinished, rate{})
			r = s.repeat(ctx, confirm, fewTries)
		case r.steady() || s.tries > 1 || pass == mostPasses:
			return ending, r
		}
	}
	return Unrepeatable, r
}

// repeat runs the best input again, with nothing else running.
func (s *shrinker[T]) repeat(ctx context.Context, p property[T], enough int) (r rate) {
	for start := time.Now(); r.tries < mostTries && ctx.Err() == nil; {
		if err := p.run(ctx, s.best); s.isSameFailure(err) && ctx.Err() == nil {
			s.failure = err
			r.repeats++
		}
		r.tries++
		if spent := time.Since(start); r.steady() && (r.tries == enough || spent > patience) || spent > 10*patience {
			break
		}
	}
	return r
}

func (s *shrinker[T]) result(ending Ending, r rate) *Failure {
	f, _ := s.describe(s.best)
	f.Err, f.Run, f.FoundStates, f.ShrinkRuns, f.Ending, f.Repeats, f.Tries = s.failure, s.run, s.foundStates, s.runs, ending, r.repeats, r.tries
	return &f
}

// report tells the caller of [Found].
func (s *shrinker[T]) report(ending Ending, r rate) {
	if s.found != nil {
		s.found(s.result(ending, r))
	}
}
