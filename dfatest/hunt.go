package dfatest

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/randgen-go/randgen"
)

// A hunter searches one operation for failures of every symptom.
type hunter[A any] struct {
	*config
	queries  queries[A]
	holds    func(context.Context, Request) error
	smallest [][]*A
	suspects suspects

	outcome  Outcome
	next     int             // the number of the next query
	answered bool            // whether a query has passed, or two have failed in different ways
	leftOut  int             // the last query that was left out for want of an answer
	settled  map[Symptom]int // the failures that were shrunk; a steady one counts for all
	pending  []sighting[A]
}

// While no query gets an answer, all of the first few are asked, and then one in each stride.
const firstFew, stride = 32, 61

// maxSmallest bounds the smallest inputs, which are all built before the first run.
const maxSmallest = 1 << 16

func hunt[A any](ctx context.Context, c *config, op Operation, d domain[A], holds func(context.Context, Request) error) (Outcome, error) {
	h := hunter[A]{config: c, queries: queries[A]{c, op, d}, holds: holds, smallest: d.smallest(op.Operands(), min(c.count/4, maxSmallest)), settled: map[Symptom]int{}}
	for h.next < c.count {
		if err := h.search(ctx); err != nil {
			return h.outcome, err
		}
		if err := h.settlePending(ctx); err != nil {
			return h.outcome, err
		}
	}
	h.outcome.Skipped = c.count - h.outcome.Runs - h.outcome.Declined
	return h.outcome, nil
}

// An origin says how the automata of a query were chosen.
type origin int

const (
	shaped origin = iota
	uniform
	listed
)

// A numbered query is one of the search, or the reason why it could not be drawn.
type numbered[A any] struct {
	*query[A]
	number int
	origin origin
	err    error
}

func (h *hunter[A]) trials(ctx context.Context) iter.Seq[numbered[A]] {
	return func(yield func(numbered[A]) bool) {
		for i := h.next; i < h.count; i++ {
			if !h.answered && i >= firstFew && i%stride != 0 {
				h.leftOut = i
				continue
			}
			d, t := newDice(ctx, randgen.NewSource(h.seed, uint64(i))), numbered[A]{number: i, origin: listed}
			var operands []*A
			if i < len(h.smallest) {
				operands = h.smallest[i]
			} else {
				operands, t.origin, t.err = h.queries.draw(d, h.queries.op.Operands(), float64(i-len(h.smallest)+1)/float64(h.count-len(h.smallest)))
			}
			if t.err == nil {
				t.query = h.queries.about(d, operands)
			}
			if !yield(t) {
				return
			}
		}
	}
}

// search goes on to the next failure that is new, or to the end. It may stop sooner.
func (h *hunter[A]) search(ctx context.Context) error {
	run := func(ctx context.Context, t numbered[A]) error {
		if t.err != nil {
			return t.err
		}
		return h.ask(ctx, t.query, float64(t.number)/float64(h.count), nil)
	}
	h.leftOut = 0
	h.progress(Searching, h.next, h.count)
	for t, result := range inOrder(ctx, h.jobs, h.trials(ctx), run) {
		if err := cmp.Or(context.Cause(ctx), t.err); err != nil {
			return err
		}
		h.next = t.number + 1
		h.progress(Searching, h.next, h.count)
		if h.tally(t.origin, result); len(h.settled) > 1 || result == nil {
			h.answered = true
		}
		if result != nil && !isDeclined(result) && h.sight(t.query, result) {
			return nil
		}
		if h.answered && h.leftOut >= h.next { // other jobs ran ahead of the answer, so go back
			return nil
		}
	}
	h.next = h.count
	return nil
}

func (h *hunter[A]) tally(o origin, result error) {
	switch {
	case errors.Is(result, errors.ErrUnsupported) && isDeclined(result):
		h.outcome.Declined++
		return
	case isDeclined(result):
		return
	case o == listed:
		h.outcome.Listed++
	case o == uniform:
		h.outcome.Uniform++
	}
	h.outcome.Runs++
}

// ask runs the property, unless the query is too hard or likely to waste time on a
// known failure. The search is done up to a share, and may be shrinking a failure.
func (h *hunter[A]) ask(ctx context.Context, q *query[A], share float64, shrinking error) error {
	r := h.queries.request(q)
	if !r.isFair(ctx) || h.suspects.include(r, share, shrinking) {
		return errDeclined
	}
	return h.suspects.watch(func() Request { return h.queries.request(q) }, func() error {
		if err := declining(ctx, h.holds, r); err == nil || ctx.Err() == nil {
			return err
		}
		return errDeclined // it was cut short
	})
}

// declining runs a property that may decline.
func declining(ctx context.Context, holds property[Request], r Request) error {
	err := holds.run(ctx, r)
	if errors.Is(err, errors.ErrUnsupported) {
		return errors.Join(errDeclined, err)
	}
	return err
}
