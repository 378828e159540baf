package profile

import (
	"context"

	"github.com/randgen-go/randgen/internal/numeric"
)

// lastBlock is the trial for few blocks. The sizes are k restricted Poisson
// variables conditioned to sum to n. It draws all but one unconditioned, and
// accepts with the probability of the size that is left, over that of the mode:
// once in about sqrt(k) rounds.
type lastBlock struct {
	n, k   int64
	law    numeric.Restricted
	window restricted
}

func newLastBlock(b numeric.Blocks, law numeric.Restricted) plan {
	t := &lastBlock{n: b.N, k: b.K, law: law}
	t.window.reset(law, law.Mode, law.Mode, float64(b.K))
	return conditioned(t, b, law, lastBlockBound(law))
}

// lastBlockBound returns the log of the greatest probability of a size.
func lastBlockBound(law numeric.Restricted) float64 { return -numeric.Log(law.Mass) }

func (t *lastBlock) try(ctx context.Context, w *work) (bool, error) {
	if err := w.round(ctx); err != nil {
		return false, err
	}
	if err := t.window.simulate(ctx, w, t.k-1); err != nil {
		return false, err
	}
	left := budget(t.n)
	if !t.window.charge(&left) {
		return false, nil
	}
	size := int64(left)
	if size < t.law.Min || size > t.law.Max || !w.accept(t.law.LogWeight(size), 0) {
		return false, nil
	}
	w.result = t.window.complete(w.result, Entry{size, 1})
	return true, nil
}
