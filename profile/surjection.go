package profile

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

// surjectionMethod chooses the cheapest method for n >= k >= 1. The borders
// come from the costs in docs/internals/algorithms.md, and are part of the seeded output.
func surjectionMethod(n, k int64) draw.Method {
	switch {
	case k == n:
		return draw.Fixed{{Size: 1, Count: n}}
	case k == 1:
		return draw.Fixed{{Size: n, Count: 1}}
	case expectedMisses(n, k) <= maxExpectedMisses:
		return ontoMapping{draw.NewMapping(n, k)}
	}
	general := newPairs(n, k, generalReach(n, k))
	if k > n/3 {
		if oneTwo := newPairs(n, k, 2); oneTwo.logBound <= general.logBound {
			return oneTwo
		}
	}
	return general
}

// A mapping that misses m values on average is onto once in e^m draws. The
// paper's border k = n/ln n is m = 1/ln n.
const maxExpectedMisses = 1

// expectedMisses returns the mean number of values that a random mapping misses.
func expectedMisses(n, k int64) float64 {
	return float64(k) * numeric.Exp(float64(float64(n)*numeric.Log1p(-1/float64(k))))
}

// ontoMapping draws mapping profiles until one has no empty preimage.
type ontoMapping struct{ *draw.Mapping }

func (m ontoMapping) Draw(ctx context.Context, w *draw.Work) error {
	for {
		if err := m.Mapping.Draw(ctx, w); err != nil || w.Result.Surjective() {
			return err
		}
	}
}
