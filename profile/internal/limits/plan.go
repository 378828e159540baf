// Package limits draws the profile of a uniform partition whose blocks have sizes
// within limits. Each way to do so is a trial, and [New] chooses among them.
package limits

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

// New returns the method for a class that is not empty, with k blocks or (k = 0)
// any number. It is not ok if a draw might take for ever.
func New(l numeric.Limits, k int64) (m draw.Method, ok bool) {
	p := limitedPlan(l, k)
	return untilAccepted{p.trial}, !p.hopeless
}

// A trial is one round of rejection for a class with limits on sizes. It accepts
// every partition of the class with the same probability, and leaves its profile
// in w.Result.
type trial interface {
	try(ctx context.Context, w *draw.Work) (accepted bool, err error)
}

// untilAccepted is the method that repeats a trial.
type untilAccepted struct{ trial }

func (m untilAccepted) Draw(ctx context.Context, w *draw.Work) error {
	for {
		if accepted, err := m.try(ctx, w); accepted || err != nil {
			return err
		}
	}
}

// A plan is a trial, with what is known of its chances.
type plan struct {
	trial
	// hopeless marks a trial that is right, but may take for ever.
	hopeless bool
	// logTickets is exact: a round accepts each partition with probability
	// e^-logTickets. Only plans for a given number of blocks have it.
	logTickets func() numeric.Wide
}

// conditioned returns the plan of a trial that accepts with the probability that
// k variables of the law sum to n, over e^logBound.
func conditioned(t trial, b numeric.Blocks, law numeric.Restricted, logBound float64) plan {
	return plan{trial: t, logTickets: func() numeric.Wide { return b.LogScale(law).Add(numeric.Widen(logBound)) }}
}

// limitedPlan chooses the trial for a class that is not empty, with k blocks or
// (k = 0) any number. The borders here and in [blocksPlan] are those of
// docs/internals/size-limits.md, and are part of the seeded output.
func limitedPlan(l numeric.Limits, k int64) plan {
	if fewest, most := l.Range(); fewest == most {
		k = most
	}
	if k > 0 {
		return blocksPlan(l.Into(k))
	}
	law := l.Saddle()
	typical, deviation := l.Typical(law)
	// A last size must make up a multiple of itself. That takes as many rounds
	// as it has elements, and far more if the number of blocks hardly varies.
	if deviation < 0.4 || law.Mean() > 250*deviation {
		return newMixture(l, typical, blocksPlan)
	}
	return newLastSize(l.N, law)
}

// blocksPlan chooses the trial for a given number of blocks.
func blocksPlan(b numeric.Blocks) plan {
	switch {
	case b.Balanced():
		return newBalanced(b)
	case b.Misfits() <= maxMisfits || b.TooSpread():
		return newFilter(b)
	}
	// The trial with the least bound takes the fewest rounds.
	law := b.Saddle()
	block, pair := lastBlockBound(law), likeliestPair(law, b.K).logBound
	if law.Variance > 4 {
		if c, ok := widestCore(b, law); ok && c.logBound(b.K)+logCoreCost < min(block, pair) {
			return newLastCore(b, law, c)
		}
	}
	if pair < block {
		return newLastPair(b, law)
	}
	if least, most := law.Span(float64(b.K)); b.K < (most-least)/countsPerSize {
		return newSparseLastBlock(b, law)
	}
	return newLastBlock(b, law)
}

// countsPerSize is the time to draw one block's size, over that for one size's count.
const countsPerSize = 8

// logCoreCost is the log of the time for a round of [lastCore], with its share of
// the mapping, over that for a round of the others.
const logCoreCost = 1

// A mapping with m preimages outside the limits on average has none with
// probability at least 1-m.
const maxMisfits = 0.5

// balanced is the trial for a class with one profile.
type balanced draw.Fixed

func newBalanced(b numeric.Blocks) plan {
	p := draw.Profile{{Size: b.Min, Count: b.K}}
	if larger := b.N % b.K; larger > 0 {
		p = draw.Profile{{Size: b.Min, Count: b.K - larger}, {Size: b.Max, Count: larger}}
	}
	return plan{trial: balanced(p), logTickets: b.LogBalanced}
}

func (t balanced) try(ctx context.Context, w *draw.Work) (bool, error) {
	return true, draw.Fixed(t).Draw(ctx, w)
}

// filter draws the profile of a mapping, and accepts it if it is within the limits.
type filter struct {
	mapping     *draw.Mapping
	least, most int64
}

func newFilter(b numeric.Blocks) plan {
	t := filter{draw.NewMapping(b.N, b.K), b.Min, b.Max}
	return plan{trial: t, hopeless: b.Misfits() > maxMisfits, logTickets: b.LogMappings}
}

func (t filter) try(ctx context.Context, w *draw.Work) (bool, error) {
	if err := t.mapping.Draw(ctx, w); err != nil {
		return false, err
	}
	return w.Result.Within(t.least, t.most), nil
}
