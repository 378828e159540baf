package profile

import (
	"context"
	"slices"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

// stam draws the block sizes of a uniform partition, after Stam, "Generation of
// a random partition of a finite set by an urn model" (1983): draw a number of
// urns, throw the elements into them, and drop the empty ones.
type stam struct {
	urns    numeric.Dobinski
	mapping *draw.Mapping
}

func newStam(n int64) *stam {
	return &stam{urns: numeric.NewDobinski(n), mapping: draw.NewMapping(n, 1)}
}

func (s *stam) Draw(ctx context.Context, w *draw.Work) error {
	for accepted := false; !accepted; s.mapping.K, accepted = s.tryUrns(w) {
		if err := w.Round(ctx); err != nil {
			return err
		}
	}
	err := s.mapping.Draw(ctx, w)
	if !w.Result.Surjective() {
		w.Result = slices.Delete(w.Result, 0, 1)
	}
	return err
}

// tryUrns makes one round of rejection for the number of urns.
func (s *stam) tryUrns(w *draw.Work) (int64, bool) {
	return w.Staircase(s.urns.Mode, s.urns.Width, s.urns.LogWeight)
}
