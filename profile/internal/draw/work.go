// Package draw has what the samplers of profiles are built from: the state of a
// draw, the profile of independent Poisson variables, and that of a mapping.
package draw

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/internal/base/random"
)

// A Method draws one profile into w.Result.
type Method interface {
	Draw(ctx context.Context, w *Work) error
}

// Work is what every method needs while it draws.
type Work struct {
	random.Source
	Result Profile
	Rounds int64
}

// Round counts a round of rejection, and returns any reason not to start it.
func (w *Work) Round(ctx context.Context) error {
	w.Rounds++
	return w.Err(ctx)
}

// Accept returns true with probability e^logDensity / e^logBound.
func (w *Work) Accept(logDensity, logBound float64) bool {
	return w.Float() < numeric.Exp(logDensity-logBound)
}

// pollEvery is the number of variates between two looks at the context.
const pollEvery = 1 << 16

// Fixed is the method for a law with one profile.
type Fixed Profile

// Draw copies the profile.
func (f Fixed) Draw(ctx context.Context, w *Work) error {
	w.Result = append(w.Result[:0], f...)
	return w.Round(ctx)
}
