package profile

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/randgen-go/randgen/internal/numeric"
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

// tryUrns makes one round of rejection for the number of urns. Its weights are
// log-concave and halve within Width of the mode, so a staircase that halves at
// every multiple of Width lies above them.
func (s *stam) tryUrns(w *work) (int64, bool) {
	stair, zeros := 0, 64
	for zeros == 64 {
		zeros = bits.TrailingZeros64(w.Uint64())
		stair += zeros
	}
	offset := int64(stair)*s.urns.Width + int64(w.Below(uint64(s.urns.Width)))
	if w.Below(2) == 1 {
		offset = -offset - 1
	}
	urns := s.urns.Mode + offset
	return urns, w.accept(s.urns.LogWeight(urns), float64(float64(-stair)*math.Ln2))
}
