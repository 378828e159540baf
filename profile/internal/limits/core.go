package limits

import (
	"math"

	"github.com/randgen-go/randgen/internal/base/numeric"
)

// A core is a share of the blocks whose sizes are shift plus a plain Poisson
// variable. Its mean count of each size lies under that of all blocks, and
// touches it at the sizes touch and touch-1. It is so narrow that it seldom
// passes a limit.
type core struct {
	shift, touch int64
	lambda       float64
	blocks       poisson
	misfits      float64 // the mean number of its blocks outside the limits
}

// maxCoreMisfits weighs a wider core against the rounds lost to misfits.
const maxCoreMisfits = 0.1

// widestCore returns the core that touches the mean size, if there is one.
func widestCore(b numeric.Blocks, law numeric.Restricted) (widest core, ok bool) {
	touch := b.N / b.K
	room := min(touch-b.Min, b.Max-touch, 1<<31)
	for low, high := int64(0), min(touch, room*room); low < high; {
		width := high - (high-low)/2
		if c := newCore(b.K, law, touch, width); c.misfits <= maxCoreMisfits {
			widest, ok, low = c, true, width
		} else {
			high = width - 1
		}
	}
	return widest, ok
}

// newCore returns the core whose variance is about width.
func newCore(k int64, law numeric.Restricted, touch, width int64) core {
	c := core{shift: touch - width, touch: touch, lambda: law.X / float64(touch) * float64(width), misfits: math.Inf(1)}
	least, most := law.Min-c.shift, law.Max-c.shift
	if c.lambda < float64(least) || c.lambda > float64(min(most, touch)) { // so k lambda fits an int64
		return c
	}
	share := numeric.Exp(law.LogWeight(touch)-numeric.LogPoisson(width, numeric.Product(1, c.lambda))) / law.Mass
	c.blocks = newPoisson(numeric.Product(k, share))
	c.misfits = float64(c.blocks.mean.Float() * numeric.PoissonOutside(c.lambda, least, most))
	return c
}

// ratio returns the core's share of the blocks of a size, over its share of those
// one smaller. It falls as the size grows, and is 1 at touch.
func (c *core) ratio(size int64) float64 {
	return float64(c.touch-c.shift) * float64(size) / (float64(c.touch) * float64(size-c.shift))
}

// logPeak bounds the log of the probability of any number of blocks and elements
// in the core, over that of the likeliest number of blocks.
func (c *core) logPeak() float64 {
	// The elements' peak falls as the blocks grow. Fewer than few blocks are so
	// unlikely that their peak may be taken as 1.
	mean := c.blocks.mean
	few := max(0, mean.Floor-int64(7*math.Sqrt(mean.Float())))
	return max(c.blocks.logWeight(few), newPoisson(numeric.Product(few, c.lambda)).logPeak)
}

// logBound is to a core what [pair.logBound] is to a pair.
func (c *core) logBound(k int64) float64 {
	return c.blocks.logPeak + c.logPeak() + c.misfits - newPoisson(numeric.Mean{Floor: k}).logPeak
}
