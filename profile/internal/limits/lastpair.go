package limits

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

// lastPair is the trial for many blocks of few sizes. The counts of the sizes are independent
// Poisson variables, conditioned to make k blocks and n elements. It draws all but
// those of the two likeliest sizes, which the two sums then fix, and accepts with
// their probability over its greatest. The rounds are at most about 2.5 times the
// variance of a size, whatever k is.
//
// It differs from the paper's pairs in leaving k to chance too. The bound then holds however
// few blocks the pair has, and needs no pigeonhole.
type lastPair struct {
	n, k int64
	pair
	flanks flanks
}

// A pair is two adjacent sizes, and the laws of their counts.
type pair struct {
	size         int64 // the lower one
	lower, upper poisson
	// logBound is the log of the greatest probability of the two counts, over
	// the probability that all counts sum to k.
	logBound float64
}

func likeliestPair(law numeric.Restricted, k int64) pair {
	up, down := law.X/float64(law.Mode+1), float64(law.Mode)/law.X
	size, lower, upper := law.Mode, 1.0, up
	if law.Mode == law.Max || law.Mode > law.Min && down > up {
		size, lower, upper = law.Mode-1, down, 1
	}
	p := pair{size: size, lower: newPoisson(numeric.Product(k, lower/law.Mass)), upper: newPoisson(numeric.Product(k, upper/law.Mass))}
	p.logBound = p.lower.logPeak + p.upper.logPeak - newPoisson(numeric.Mean{Floor: k}).logPeak
	return p
}

func newLastPair(b numeric.Blocks, law numeric.Restricted) plan {
	t := &lastPair{n: b.N, k: b.K, pair: likeliestPair(law, b.K)}
	t.flanks.reset(law, t.size, t.size+1, t.lower.mean.Float(), t.upper.mean.Float())
	return conditioned(t, b, law, t.logBound)
}

func (t *lastPair) try(ctx context.Context, w *draw.Work) (bool, error) {
	blocks, err := t.flanks.Draw(ctx, w)
	if err != nil {
		return false, err
	}
	// Put the other blocks at the lower size. Each element then left over must
	// lift one of them to the upper size.
	together, left := t.k-blocks, draw.Budget(t.n)
	if together < 0 || !t.flanks.Charge(&left) || !left.Spend(t.size, together) {
		return false, nil
	}
	lifted := int64(left)
	if !w.Accept(t.lower.logWeight(together-lifted)+t.upper.logWeight(lifted), 0) {
		return false, nil
	}
	w.Result = t.flanks.complete(w.Result, draw.Entry{Size: t.size, Count: together - lifted}, draw.Entry{Size: t.size + 1, Count: lifted})
	return true, nil
}
