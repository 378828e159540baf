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
	window window
}

func newLastBlock(b numeric.Blocks, law numeric.Restricted) plan {
	t := &lastBlock{n: b.N, k: b.K, law: law}
	steps := t.window.restrict(law, law.Mode, law.Mode, float64(b.K))
	return conditioned(t, b, law, steps, -numeric.Log(law.Mass))
}

// conditioned returns the plan of a trial that accepts with the probability that
// k variables of the law sum to n, over e^logBound.
func conditioned(t trial, b numeric.Blocks, law numeric.Restricted, steps int64, logBound float64) plan {
	return plan{
		trial:      t,
		steps:      float64(steps),
		success:    numeric.Exp(b.LogSumIsN(law) - logBound),
		logTickets: func() numeric.Wide { return b.LogScale(law).Add(numeric.Widen(logBound)) },
	}
}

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
