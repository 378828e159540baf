package profile

import (
	"context"
	"slices"

	"github.com/randgen-go/randgen/internal/base/numeric"
)

// A window draws the profile of independent Poisson variables: the paper's
// SimulateProfile. It walks outward from the mode, and at each size one
// binomial says how many of the variables that came so far stop there.
type window struct{ right, left walk }

// A walk is one side of a window.
type walk struct {
	numeric.Tail
	counts []int64 // counts[i] variables stopped at Value(i)
}

// reset prepares for k variables of mean lambda > 0.
func (w *window) reset(lambda float64, k int64) {
	mode, length := int64(lambda), int(spread(lambda, k))+2
	w.right.reset(lambda, mode, +1, length)
	w.left.reset(lambda, mode, -1, int(min(int64(length), mode+1)))
}

func (w *walk) reset(lambda float64, mode, step int64, length int) {
	w.Reset(lambda, mode, step, length)
	w.counts = slices.Grow(w.counts[:0], length)
}

// simulate draws the profile of k variables.
func (w *window) simulate(ctx context.Context, src *work, k int64) error {
	// The mode belongs to the right side. Both odds are in units of its density.
	right := src.Binomial(k, numeric.Odds(1+w.right.Beyond(0), w.left.Beyond(0)))
	w.right.counts, w.left.counts = w.right.counts[:0], append(w.left.counts[:0], 0)
	if err := w.right.settle(ctx, src, right); err != nil {
		return err
	}
	return w.left.settle(ctx, src, k-right)
}

// settle walks on until all the variables have stopped.
func (w *walk) settle(ctx context.Context, src *work, variables int64) error {
	for i := len(w.counts); variables > 0; i++ {
		if i%pollEvery == pollEvery-1 {
			if err := src.Err(ctx); err != nil {
				return err
			}
		}
		count := src.Binomial(variables, w.Stop(i))
		w.counts, variables = append(w.counts, count), variables-count
	}
	return nil
}

// charge spends the sum of the variables, and reports whether there was enough.
func (w *window) charge(b *budget) bool { return w.right.charge(b) && w.left.charge(b) }

func (w *walk) charge(b *budget) bool {
	for i, count := range w.counts {
		if !b.spend(w.Value(i), count) {
			return false
		}
	}
	return true
}

func (w *window) addTo(t *tally) {
	for _, side := range []*walk{&w.right, &w.left} {
		for i, count := range side.counts {
			t.add(side.Value(i), count)
		}
	}
}
