package limits

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

// lastCore is the trial for many blocks whose sizes vary widely. As in [lastPair],
// the counts of the sizes are Poisson variables. It draws them, and takes out the
// blocks that belong to a [core]. The rest fix how many blocks and elements the core
// has, and are accepted with the probability of that, over a bound. Given those two
// numbers, the core is the profile of a mapping.
//
// The rounds grow with log k alone, since the core's width is a share of the law's.
type lastCore struct {
	n, k     int64
	law      numeric.Restricted
	core     core
	logBound float64

	total   poisson
	rest    restricted
	mapping *draw.Mapping
}

func newLastCore(b numeric.Blocks, law numeric.Restricted, c core) plan {
	t := &lastCore{
		n: b.N, k: b.K, law: law, core: c, logBound: c.logPeak(),
		total: newPoisson(numeric.Mean{Floor: b.K}), mapping: draw.NewMapping(0, 1),
	}
	t.rest.reset(law, c.touch, c.touch, float64(b.K))
	return conditioned(t, b, law, c.logBound(b.K))
}

func (t *lastCore) try(ctx context.Context, w *draw.Work) (bool, error) {
	if err := w.Round(ctx); err != nil {
		return false, err
	}
	if err := t.rest.Simulate(ctx, w, t.total.draw(w)); err != nil {
		return false, err
	}
	blocks, left := t.k-t.takeOutCore(w), draw.Budget(t.n)
	if blocks < 0 || !t.rest.Charge(&left) || !left.Spend(t.core.shift, blocks) {
		return false, nil
	}
	elements := int64(left)
	if blocks == 0 && elements > 0 {
		return false, nil
	}
	logElements := numeric.LogPoisson(elements, numeric.Product(blocks, t.core.lambda))
	if !w.Accept(t.core.blocks.logWeight(blocks)+logElements, t.logBound) {
		return false, nil
	}
	return t.fill(ctx, w, blocks, elements)
}

// takeOutCore thins the counts, and returns the number of blocks that remain.
func (t *lastCore) takeOutCore(w *draw.Work) (remaining int64) {
	thin := func(count *int64, share float64) {
		*count -= w.Binomial(*count, numeric.Prob{P: share, Q: 1 - share})
		remaining += *count
	}
	right, left := &t.rest.Right, &t.rest.Left
	for i, share := 0, 1.0; i < len(right.Counts); i++ {
		thin(&right.Counts[i], share)
		share = min(float64(share*t.core.ratio(right.Value(i)+1)), share)
	}
	for i, share := 0, 1.0; i < len(left.Counts); i++ {
		thin(&left.Counts[i], share)
		if size := left.Value(i); size > t.core.shift {
			share = min(share/t.core.ratio(size), share)
		} else {
			share = 0
		}
	}
	return remaining
}

// fill draws the core, and completes the profile if it is within the limits.
func (t *lastCore) fill(ctx context.Context, w *draw.Work, blocks, elements int64) (bool, error) {
	w.Result = w.Result[:0]
	if blocks > 0 {
		t.mapping.N, t.mapping.K = elements, blocks
		if err := t.mapping.Draw(ctx, w); err != nil {
			return false, err
		}
		for i := range w.Result {
			w.Result[i].Size += t.core.shift
		}
		if !w.Result.Within(t.law.Min, t.law.Max) {
			return false, nil
		}
	}
	w.Result = t.rest.complete(w.Result, w.Result...)
	return true, nil
}
