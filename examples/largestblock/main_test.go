package main

import (
	"math"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestLargestBlockFollowsTheory(t *testing.T) {
	for _, n := range []float64{1e3, 1e9, 1e18} {
		mean, standardError, err := measure(int64(n))
		if want := theory(n); err != nil || math.Abs(mean-want) > stattest.MaxZ*standardError {
			t.Errorf("n = %g: measured %v ± %v, want %v (%v)", n, mean, standardError, want, err)
		}
	}
}
