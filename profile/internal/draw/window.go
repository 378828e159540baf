package draw

import (
	"context"
	"slices"

	"github.com/randgen-go/randgen/internal/base/numeric"
)

// A Window draws the profile of independent Poisson variables: the paper's
// SimulateProfile. It walks outward from the mode, and at each size one
// binomial says how many of the variables that came so far stop there.
type Window struct{ Right, Left Walk }

// A Walk is one side of a window.
type Walk struct {
	numeric.Tail
	Counts []int64 // Counts[i] variables stopped at Value(i)
}

// reset prepares for k variables of mean lambda > 0.
func (w *Window) reset(lambda float64, k int64) {
	mode, length := int64(lambda), int(spread(lambda, k))+2
	w.Right.reset(lambda, mode, +1, length)
	w.Left.reset(lambda, mode, -1, int(min(int64(length), mode+1)))
}

func (w *Walk) reset(lambda float64, mode, step int64, length int) {
	w.Reset(lambda, mode, step, length)
	w.Counts = slices.Grow(w.Counts[:0], length)
}

// Simulate draws the profile of k variables.
func (w *Window) Simulate(ctx context.Context, src *Work, k int64) error {
	// The mode belongs to the right side. Both odds are in units of its density.
	right := src.Binomial(k, numeric.Odds(1+w.Right.Beyond(0), w.Left.Beyond(0)))
	w.Right.Counts, w.Left.Counts = w.Right.Counts[:0], append(w.Left.Counts[:0], 0)
	if err := w.Right.Settle(ctx, src, right); err != nil {
		return err
	}
	return w.Left.Settle(ctx, src, k-right)
}

// Settle walks on until all the variables have stopped.
func (w *Walk) Settle(ctx context.Context, src *Work, variables int64) error {
	for i := len(w.Counts); variables > 0; i++ {
		if i%pollEvery == pollEvery-1 {
			if err := src.Err(ctx); err != nil {
				return err
			}
		}
		count := src.Binomial(variables, w.Stop(i))
		w.Counts, variables = append(w.Counts, count), variables-count
	}
	return nil
}

// Charge spends the sum of the variables, and reports whether there was enough.
func (w *Window) Charge(b *Budget) bool { return w.Right.charge(b) && w.Left.charge(b) }

func (w *Walk) charge(b *Budget) bool {
	for i, count := range w.Counts {
		if !b.Spend(w.Value(i), count) {
			return false
		}
	}
	return true
}

// AddTo adds the variables to t.
func (w *Window) AddTo(t *Tally) {
	for _, side := range []*Walk{&w.Right, &w.Left} {
		for i, count := range side.Counts {
			t.Add(side.Value(i), count)
		}
	}
}
