package profile

import (
	"context"

	"github.com/randgen-go/randgen/internal/numeric"
)

// A trial is one round of rejection for a class with limits on sizes. It accepts
// every partition of the class with the same probability, and leaves its profile
// in w.result.
type trial interface {
	try(ctx context.Context, w *work) (accepted bool, err error)
}

// untilAccepted is the method that repeats a trial.
type untilAccepted struct{ trial }

func (m untilAccepted) draw(ctx context.Context, w *work) error {
	for {
		if accepted, err := m.try(ctx, w); accepted || err != nil {
			return err
		}
	}
}

// A plan is a trial with its costs, which are estimates. They decide what is
// refused, and no probability rests on them.
type plan struct {
	trial
	steps   float64 // the variates of a round
	success float64 // the probability that it is accepted

	// logTickets is exact: a round accepts each partition with probability
	// e^-logTickets. Only plans for a given number of blocks have it.
	logTickets func() numeric.Wide
}

// maxSteps is the mean number of variates past which a class is refused.
const maxSteps = 1 << 27

// limitedPlan chooses the trial for a class that is not empty, with k blocks or
// (k = 0) any number. The borders here and in [blocksPlan] are those of
// docs/size-limits.md, and are part of the seeded output.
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
	if deviation < 0.4 || law.Mean() > 2500*deviation {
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
	law := b.Saddle()
	if pair := likeliestPair(law, b.K); pair.logBound < -numeric.Log(law.Mass) {
		return newLastPair(b, law)
	}
	return newLastBlock(b, law)
}

// A mapping with m preimages outside the limits on average has none with
// probability at least 1-m.
const maxMisfits = 0.5

// balanced is the trial for a class with one profile.
type balanced fixed

func newBalanced(b numeric.Blocks) plan {
	larger := b.N % b.K
	p := Profile{{b.Min, b.K - larger}}.plus(Entry{b.Max, larger})
	return plan{trial: balanced(p), steps: 1, success: 1, logTickets: b.LogBalanced}
}

func (t balanced) try(ctx context.Context, w *work) (bool, error) {
	return true, fixed(t).draw(ctx, w)
}

// filter draws the profile of a mapping, and accepts it if it is within the limits.
type filter struct {
	mapping     *mapping
	least, most int64
}

func newFilter(b numeric.Blocks) plan {
	t := filter{newMapping(b.N, b.K), b.Min, b.Max}
	// No mapping is refused for its length, so a round counts as one step.
	p := plan{trial: t, steps: 1, logTickets: b.LogMappings}
	if misfits := b.Misfits(); misfits <= maxMisfits {
		p.success = 1 - misfits
	}
	return p
}

func (t filter) try(ctx context.Context, w *work) (bool, error) {
	if err := t.mapping.draw(ctx, w); err != nil {
		return false, err
	}
	return w.result[0].Size >= t.least && w.result[len(w.result)-1].Size <= t.most, nil
}
