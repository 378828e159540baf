package profile

import (
	"context"
	"math"

	"github.com/randgen-go/randgen/internal/numeric"
)

// poisson is the law of a Poisson count, of mean below 2^63.
type poisson struct {
	mean    numeric.Mean
	logPeak float64 // the log of its greatest probability
}

func newPoisson(mean numeric.Mean) poisson {
	return poisson{mean, numeric.LogPoisson(mean.Floor, mean)}
}

// logWeight returns the log of the probability of a count, over the greatest.
func (p poisson) logWeight(count int64) float64 {
	if count < 0 {
		return math.Inf(-1)
	}
	return numeric.LogPoisson(count, p.mean) - p.logPeak
}

// halfWidth returns a distance from the mode within which the weights halve.
func (p poisson) halfWidth() int64 {
	mode, width := p.mean.Floor, int64(math.Sqrt(2*math.Ln2*p.mean.Float()))+1
	for max(p.logWeight(mode-width), p.logWeight(mode+width)) > -math.Ln2 {
		width += width/16 + 1
	}
	return width
}

// flanks draws independent Poisson counts for all sizes but one or two in the
// middle: their total, and then the size of each block.
type flanks struct {
	window
	total   poisson
	width   int64
	onRight numeric.Prob
}

// reset prepares for counts in proportion to the law, below the size of lower
// and above that of upper, given the mean counts of those two. It returns the
// steps to expect.
func (f *flanks) reset(law numeric.Restricted, lower, upper int64, atLower, atUpper float64) int64 {
	steps := f.restrict(law, lower, upper, max(atLower, atUpper)*law.Mass)
	left, right := float64(atLower*f.left.Beyond(0)), float64(atUpper*f.right.Beyond(0))
	if left+right > 0 {
		f.total, f.onRight = newPoisson(numeric.Product(1, left+right)), numeric.Odds(right, left)
		f.width = f.total.halfWidth()
	}
	return steps
}

// draw starts a round, and returns the number of blocks in the flanks.
func (f *flanks) draw(ctx context.Context, w *work) (blocks int64, err error) {
	if err := w.round(ctx); err != nil || f.width == 0 {
		return 0, err
	}
	for {
		blocks, logHeight := w.staircase(f.total.mean.Floor, f.width)
		if w.accept(f.total.logWeight(blocks), logHeight) {
			return blocks, f.simulateBeyond(ctx, w, blocks, f.onRight)
		}
	}
}
