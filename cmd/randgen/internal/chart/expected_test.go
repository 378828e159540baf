package chart

import (
	"math"
	"testing"
)

func TestExpectationsHaveTheRightSums(t *testing.T) {
	for i, c := range []struct {
		expected Expectation
		n, k     float64 // k = 0 if it is not fixed
	}{
		{Mapping(30, 100), 30, 100}, {Mapping(7, 1), 7, 1}, {Surjection(30, 12), 30, 12}, {Surjection(400, 3), 400, 3},
		{Surjection(1e18, 3e17), 1e18, 3e17}, {Partition(50), 50, 0}, {Partition(1e18), 1e18, 0},
	} {
		var n, k float64
		for size := range int64(500) {
			if mean := c.expected(size); size > 0 || i == 0 {
				n, k = n+float64(size)*mean, k+mean
			}
		}
		if math.Abs(n/c.n-1) > 1e-9 || c.k > 0 && math.Abs(k/c.k-1) > 1e-9 {
			t.Errorf("case %d: the sums are (%v, %v)", i, n, k)
		}
	}
}
