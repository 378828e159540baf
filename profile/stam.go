package profile

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/randgen-go/randgen/internal/base/numeric"
)

// stam draws the block sizes of a uniform partition, after Stam, "Generation of
// a random partition of a finite set by an urn model" (1983): draw a number of
// urns, throw the elements into them, and drop the empty ones.
type stam struct {
	urns    numeric.Dobinski
	mapping *mapping
}

func newStam(n int64) *stam {
	return &stam{urns: numeric.NewDobinski(n), mapping: newMapping(n, 1)}
}

func (s *stam) draw(ctx context.Context, w *work) error {
	for accepted := false; !accepted; s.mapping.k, accepted = s.tryUrns(w) {
		if err := w.round(ctx); err != nil {
			return err
		}
	}
	err := s.mapping.draw(ctx, w)
	if !w.result.Surjective() {
		w.result = slices.Delete(w.result, 0, 1)
	}
	return err
}

// tryUrns makes one round of rejection for the number of urns.
func (s *stam) tryUrns(w *work) (int64, bool) {
	return w.staircase(s.urns.Mode, s.urns.Width, s.urns.LogWeight)
}

// staircase makes one round of rejection for log-concave weights that are 1 at
// the mode and have halved within width of it. Stairs that halve at every
// multiple of width lie above them.
func (w *work) staircase(mode, width int64, logWeight func(int64) float64) (point int64, accepted bool) {
	stair, zeros := 0, 64
	for zeros == 64 {
		zeros = bits.TrailingZeros64(w.Uint64())
		stair += zeros
	}
	offset := int64(stair)*width + int64(w.Below(uint64(width)))
	if w.Below(2) == 1 {
		offset = -offset - 1
	}
	point = mode + offset
	return point, w.accept(logWeight(point), float64(float64(-stair)*math.Ln2))
}
