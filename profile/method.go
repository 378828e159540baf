package profile

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/internal/base/random"
)

// A method draws one profile into w.result.
type method interface {
	draw(ctx context.Context, w *work) error
}

// work is what every method needs while it draws.
type work struct {
	random.Source
	result Profile
	rounds int64
}

// round counts a round of rejection, and returns any reason not to start it.
func (w *work) round(ctx context.Context) error {
	w.rounds++
	return w.Err(ctx)
}

// accept returns true with probability e^logDensity / e^logBound.
func (w *work) accept(logDensity, logBound float64) bool {
	return w.Float() < numeric.Exp(logDensity-logBound)
}

// pollEvery is the number of variates between two looks at the context.
const pollEvery = 1 << 16

// fixed is the method for a law with one profile.
type fixed Profile

func (f fixed) draw(ctx context.Context, w *work) error {
	w.result = append(w.result[:0], f...)
	return w.round(ctx)
}
