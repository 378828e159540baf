package profile

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/numeric"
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
	mapping *mapping
}

func newLastCore(b numeric.Blocks, law numeric.Restricted, c core) plan {
	t := &lastCore{
		n: b.N, k: b.K, law: law, core: c, logBound: c.logPeak(),
		total: newPoisson(numeric.Mean{Floor: b.K}), mapping: newMapping(0, 1),
	}
	t.rest.reset(law, c.touch, c.touch, float64(b.K))
	return conditioned(t, b, law, c.logBound(b.K))
}

func (t *lastCore) try(ctx context.Context, w *work) (bool, error) {
	if err := w.round(ctx); err != nil {
		return false, err
	}
	if err := t.rest.simulate(ctx, w, t.total.draw(w)); err != nil {
		return false, err
	}
	blocks, left := t.k-t.takeOutCore(w), budget(t.n)
	if blocks < 0 || !t.rest.charge(&left) || !left.spend(t.core.shift, blocks) {
		return false, nil
	}
	elements := int64(left)
	if blocks == 0 && elements > 0 {
		return false, nil
	}
	logElements := numeric.LogPoisson(elements, numeric.Product(blocks, t.core.lambda))
	if !w.accept(t.core.blocks.logWeight(blocks)+logElements, t.logBound) {
		return false, nil
	}
	return t.fill(ctx, w, blocks, elements)
}

// takeOutCore thins the counts, and returns the number of blocks that remain.
func (t *lastCore) takeOutCore(w *work) (remaining int64) {
	thin := func(count *int64, share float64) {
		*count -= w.Binomial(*count, numeric.Prob{P: share, Q: 1 - share})
		remaining += *count
	}
	right, left := &t.rest.right, &t.rest.left
	for i, share := 0, 1.0; i < len(right.counts); i++ {
		thin(&right.counts[i], share)
		share = min(float64(share*t.core.ratio(right.Value(i)+1)), share)
	}
	for i, share := 0, 1.0; i < len(left.counts); i++ {
		thin(&left.counts[i], share)
		if size := left.Value(i); size > t.core.shift {
			share = min(share/t.core.ratio(size), share)
		} else {
			share = 0
		}
	}
	return remaining
}

// fill draws the core, and completes the profile if it is within the limits.
func (t *lastCore) fill(ctx context.Context, w *work, blocks, elements int64) (bool, error) {
	w.result = w.result[:0]
	if blocks > 0 {
		t.mapping.n, t.mapping.k = elements, blocks
		if err := t.mapping.draw(ctx, w); err != nil {
			return false, err
		}
		for i := range w.result {
			w.result[i].Size += t.core.shift
		}
		if !w.result.within(t.law.Min, t.law.Max) {
			return false, nil
		}
	}
	w.result = t.rest.complete(w.result, w.result...)
	return true, nil
}
