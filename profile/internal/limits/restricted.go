package limits

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

// restricted is a [draw.Window] for Poisson variables restricted to limits.
type restricted struct {
	draw.Window
	centre, reach int64
	tally         draw.Tally
}

// reset prepares for about k variables. The left side starts at lower and the
// right side at upper.
func (r *restricted) reset(law numeric.Restricted, lower, upper int64, k float64) {
	least, most := law.Span(k)
	below, above := max(lower-least, 0), max(most-upper, 0)
	r.Left.ResetWithin(law.X, lower, -1, lower-law.Min, int(below)+2)
	r.Right.ResetWithin(law.X, upper, +1, law.Max-upper, int(above)+2)
	r.centre, r.reach = lower, max(below, above)+1
}

// complete returns the profile of the variables and of some more entries, in p.
// The entries may be p's own.
func (r *restricted) complete(p draw.Profile, more ...draw.Entry) draw.Profile {
	r.tally.Reset(r.centre, r.reach)
	r.AddTo(&r.tally)
	for _, e := range more {
		r.tally.Add(e.Size, e.Count)
	}
	return r.tally.AppendTo(p[:0])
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
	left, right := float64(atLower*f.Left.Beyond(0)), float64(atUpper*f.Right.Beyond(0))
	f.total, f.onRight = newPoisson(numeric.Product(1, left+right)), numeric.Odds(right, left)
}

// draw starts a round, and returns the number of blocks in the flanks. They must
// have a size.
func (f *flanks) Draw(ctx context.Context, w *draw.Work) (blocks int64, err error) {
	if err := w.Round(ctx); err != nil {
		return 0, err
	}
	blocks = f.total.draw(w)
	right := w.Binomial(blocks, f.onRight)
	f.Right.Counts, f.Left.Counts = append(f.Right.Counts[:0], 0), append(f.Left.Counts[:0], 0)
	if err := f.Right.Settle(ctx, w, right); err != nil {
		return 0, err
	}
	return blocks, f.Left.Settle(ctx, w, blocks-right)
}
