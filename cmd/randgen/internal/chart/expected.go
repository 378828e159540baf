package chart

import (
	"math"

	"github.com/randgen-go/randgen/count"
	"github.com/randgen-go/randgen/internal/base/numeric"
)

// An Expectation gives the mean count of a size.
type Expectation func(size int64) float64

// exactUpTo is the n up to which means are ratios of counts. Beyond it their
// logarithms would cancel, and the Poisson limit is closer than a picture shows.
const exactUpTo = 10_000

// Mapping returns the mean profile of a mapping from n elements into k values.
func Mapping(n, k int64) Expectation {
	return func(size int64) float64 {
		switch {
		case size > n || k == 1 && size < n:
			return 0
		case k == 1:
			return 1
		}
		return float64(k) * math.Exp(numeric.LogBinomial(size, n, numeric.Odds(1, float64(k-1))))
	}
}

// Surjection returns the mean profile of a surjection from n elements onto k values.
func Surjection(n, k int64) Expectation {
	switch {
	case k == 1 || n/k > 50: // nearly every mapping is onto
		return Mapping(n, k)
	case n == k:
		return func(int64) float64 { return float64(n) }
	case n <= exactUpTo:
		all, _ := count.Log2Partitions(n, k)
		return blocksOfSize(n, all, func(rest int64) (float64, error) { return count.Log2Partitions(rest, k-1) })
	}
	omega := numeric.SaddlePoint(n, k)
	return poisson(float64(k)/-math.Expm1(-omega), omega)
}

// Partition returns the mean profile of a partition of n elements.
func Partition(n int64) Expectation {
	if n <= exactUpTo {
		all, _ := count.Log2AllPartitions(n)
		return blocksOfSize(n, all, count.Log2AllPartitions)
	}
	urns := float64(numeric.NewDobinski(n).Mode)
	return poisson(urns, float64(n)/urns)
}

// blocksOfSize counts a block's elements, times the partitions of the rest.
func blocksOfSize(n int64, log2All float64, log2Rest func(rest int64) (float64, error)) Expectation {
	return func(size int64) float64 {
		rest, err := log2Rest(n - size)
		if err != nil { // the size is past n
			return 0
		}
		log2Choices := numeric.LogBinomial(size, n, numeric.Odds(1, 1))/math.Ln2 + float64(n)
		return math.Exp2(log2Choices + rest - log2All)
	}
}

func poisson(values, mean float64) Expectation {
	return func(size int64) float64 {
		return values * math.Exp(numeric.LogPoisson(size, numeric.Product(1, mean)))
	}
}

// over returns the mean count of width sizes from start on, from a few of them.
func (e Expectation) over(start, width int64) float64 {
	points, sum := min(width, 64), 0.0
	for i := range points {
		sum += e(start + (2*i+1)*width/(2*points))
	}
	return sum * float64(width) / float64(points)
}
