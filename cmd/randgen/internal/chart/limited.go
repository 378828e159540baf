package chart

import (
	"math"

	"github.com/randgen-go/randgen/count"
	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/profile"
)

// Class returns the mean profile of a class that drawn belongs to. With limits on
// sizes and past n = 10,000, it is the mean for drawn's number of blocks.
func Class(c profile.Class, drawn profile.Profile) Expectation {
	switch {
	case !c.Limited() && c.K == 0:
		return Partition(c.N)
	case !c.Limited():
		return Surjection(c.N, c.K)
	}
	l := numeric.NewLimits(c.N, c.MinSize, c.MaxSize)
	if c.N <= exactUpTo && c.K != 1 {
		all, _ := count.Log2PartitionsIn(c)
		return blocksOfSize(c.N, all, func(rest int64) (float64, error) {
			return count.Log2PartitionsIn(profile.Class{N: rest, K: max(c.K-1, 0), MinSize: l.Min, MaxSize: l.Max})
		}).within(l.Min, l.Max)
	}
	b := l.Into(drawn.K())
	return blocks(b).within(b.Min, b.Max)
}

// blocks returns the mean count of the sizes from b.Min to b.Max.
func blocks(b numeric.Blocks) Expectation {
	switch {
	case b.Balanced():
		return func(size int64) float64 {
			if size == b.Min {
				return float64(b.K - b.N%b.K)
			}
			return float64(b.N % b.K)
		}
	case b.TooSpread() || b.Misfits() < 1e-3:
		return Mapping(b.N, b.K)
	}
	// A size has its restricted Poisson weight, times the chance that the other
	// blocks make up the rest. From two others on, a picture shows that as normal.
	law := b.Saddle()
	logRest := func(size int64) float64 {
		if b.K == 2 {
			return law.LogWeight(b.N - size)
		}
		distance := float64(size-law.Mode) - law.Drift
		return -distance * distance / (2 * float64(b.K-1) * law.Variance)
	}
	total := 0.0
	for size, weight := range law.Weights(1e-12) {
		total += weight * math.Exp(logRest(size))
	}
	return func(size int64) float64 { return float64(b.K) * math.Exp(law.LogWeight(size)+logRest(size)) / total }
}

// within returns e for the sizes least..most, and 0 for the others.
func (e Expectation) within(least, most int64) Expectation {
	return func(size int64) float64 {
		if size < least || size > most {
			return 0
		}
		return e(size)
	}
}
