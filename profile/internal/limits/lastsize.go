package limits

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

// lastSize is the trial for any number of blocks. The count of size j is Poisson
// with mean x^j/j!, independently, conditioned to make n elements. It draws all
// but the count of the likeliest size, and accepts with the probability of the
// count that completes n, over its greatest. This is Arratia and DeSalvo's
// probabilistic divide-and-conquer.
type lastSize struct {
	n, size int64
	count   poisson
	flanks  flanks
}

func newLastSize(n int64, law numeric.Restricted) plan {
	mean := law.ModeWeight()
	t := &lastSize{n: n, size: law.Mode, count: newPoisson(numeric.Product(1, mean))}
	t.flanks.reset(law, law.Mode, law.Mode, mean, mean)
	return plan{trial: t}
}

func (t *lastSize) try(ctx context.Context, w *draw.Work) (bool, error) {
	if _, err := t.flanks.Draw(ctx, w); err != nil {
		return false, err
	}
	left := draw.Budget(t.n)
	if !t.flanks.Charge(&left) || int64(left)%t.size != 0 {
		return false, nil
	}
	count := int64(left) / t.size
	if !w.Accept(t.count.logWeight(count), 0) {
		return false, nil
	}
	w.Result = t.flanks.complete(w.Result, draw.Entry{Size: t.size, Count: count})
	return true, nil
}
