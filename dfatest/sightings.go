package dfatest

import (
	"context"
	"slices"
)

// A sighting is a failure that is yet to be shrunk.
type sighting[A any] struct {
	query *query[A]
	err   error
}

const (
	// mostFailures keeps errors that each have their own symptom from taking all the time.
	// It does not hold for wrong answers, which have few symptoms and must not be masked.
	mostFailures = 8
	// chances is how many failures of a symptom are taken up, until one repeats.
	chances = 3
)

// sight queues a failure, and reports whether it is new.
func (h *hunter[A]) sight(q *query[A], err error) bool {
	symptom := symptomOf(err)
	full := len(h.outcome.Failures)+len(h.pending) >= mostFailures && !symptom.isVerdict()
	if full || h.settled[symptom] >= chances || slices.ContainsFunc(h.pending, func(s sighting[A]) bool { return symptomOf(s.err) == symptom }) {
		return false
	}
	h.pending = append(h.pending, sighting[A]{q, err})
	return true
}

// settlePending shrinks the failures that wait, and those that it meets on the way. If
// it is cut short, the rest are kept as they were found.
func (h *hunter[A]) settlePending(ctx context.Context) (err error) {
	for ; len(h.pending) > 0; h.pending = h.pending[1:] {
		if err == nil {
			err = h.settle(ctx, h.pending[0])
		} else {
			h.outcome.Failures = append(h.outcome.Failures, h.shrinkerOf(h.pending[0]).result(Unfinished, rate{}))
		}
	}
	return err
}

func (h *hunter[A]) shrinkerOf(first sighting[A]) *shrinker[*query[A]] {
	s := &shrinker[*query[A]]{config: h.config, space: h.queries, describe: h.queries.describe, best: first.query, failure: first.err, run: h.outcome.Runs}
	_, s.foundStates = s.describe(s.best)
	return s
}

func (h *hunter[A]) settle(ctx context.Context, first sighting[A]) error {
	s := h.shrinkerOf(first)
	s.property = func(ctx context.Context, q *query[A]) error {
		return h.ask(ctx, q, float64(h.next)/float64(h.count), first.err)
	}
	s.afresh = func(ctx context.Context, q *query[A]) error { return declining(ctx, h.confirm, h.queries.request(q)) }
	s.other = func(q *query[A], err error) { h.sight(q, err) }
	symptom := symptomOf(first.err)
	if h.settled[symptom]++; h.settled[symptom] > 1 { // it is known, and is news only if it repeats
		if s.repeat(ctx, s.afresh, fewTries).repeats == 0 {
			return context.Cause(ctx)
		}
	}
	f, err := s.settle(ctx)
	if err != nil {
		h.outcome.Failures = append(h.outcome.Failures, s.result(Unfinished, rate{}))
		return err
	}
	if h.outcome.Failures = append(h.outcome.Failures, f); f.Ending != Unrepeatable {
		h.settled[symptom] = chances
	}
	return nil
}
