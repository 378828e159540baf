package profile

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/numeric"
)

// restricted is a [window] for Poisson variables restricted to limits.
type restricted struct {
	window
	centre, reach int64
	tally         tally
}

// reset prepares for about k variables. The left side starts at lower and the
// right side at upper.
func (r *restricted) reset(law numeric.Restricted, lower, upper int64, k float64) {
	least, most := law.Span(k)
	below, above := max(lower-least, 0), max(most-upper, 0)
	r.left.ResetWithin(law.X, lower, -1, lower-law.Min, int(below)+2)
	r.right.ResetWithin(law.X, upper, +1, law.Max-upper, int(above)+2)
	r.centre, r.reach = lower, max(below, above)+1
}

// complete returns the profile of the variables and of some more entries, in p.
// The entries may be p's own.
func (r *restricted) complete(p Profile, more ...Entry) Profile {
	r.tally.reset(r.centre, r.reach)
	r.addTo(&r.tally)
	for _, e := range more {
		r.tally.add(e.Size, e.Count)
	}
	return r.tally.appendTo(p[:0])
}

// flanks draws independent Poisson counts for all sizes but one or two in the
// middle: their total, and then the size of each block.
type flanks struct {
	restricted
	total   poisson
	onRight numeric.Prob
}

// reset prepares for counts in proportion to the law, below the size lower and
// above the size upper, given the mean counts of those two.
func (f *flanks) reset(law numeric.Restricted, lower, upper int64, atLower, atUpper float64) {
	f.restricted.reset(law, lower, upper, max(atLower, atUpper)*law.Mass)
	left, right := float64(atLower*f.left.Beyond(0)), float64(atUpper*f.right.Beyond(0))
	f.total, f.onRight = newPoisson(numeric.Product(1, left+right)), numeric.Odds(right, left)
}

// draw starts a round, and returns the number of blocks in the flanks. They must
// have a size.
func (f *flanks) draw(ctx context.Context, w *work) (blocks int64, err error) {
	if err := w.round(ctx); err != nil {
		return 0, err
	}
	blocks = f.total.draw(w)
	right := w.Binomial(blocks, f.onRight)
	f.right.counts, f.left.counts = append(f.right.counts[:0], 0), append(f.left.counts[:0], 0)
	if err := f.right.settle(ctx, w, right); err != nil {
		return 0, err
	}
	return blocks, f.left.settle(ctx, w, blocks-right)
}
