package limits

import (
	"context"
	"slices"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

// mixture is the trial for any number of blocks, where few numbers are likely. It
// draws k in proportion to the tickets of the trial for k blocks, and makes one
// round of that. Every partition is then accepted equally often, though nobody
// knows how many have k blocks.
type mixture struct {
	trials []trial
	shares []float64 // running sums
}

// logUnderflow is the log of a share that is 0 as a float64, with room for the
// factor between a trial's tickets and [numeric.Blocks.LogScale].
const logUnderflow = -800

func newMixture(l numeric.Limits, typical int64, choose func(numeric.Blocks) plan) plan {
	var (
		plans      []plan
		logTickets []numeric.Wide
		greatest   numeric.Wide
	)
	// The scale is log-concave in k, so past one share of 0 all are 0.
	fewest, most := l.Range()
	walk := func(k, step int64) {
		for more := true; more && fewest <= k && k <= most; k += step {
			p := choose(l.Into(k))
			log := p.logTickets()
			if len(plans) == 0 || log.Sub(greatest).Float() > 0 {
				greatest = log
			}
			plans, logTickets = append(plans, p), append(logTickets, log)
			more = log.Sub(greatest).Float() > logUnderflow
		}
	}
	walk(typical, +1)
	walk(typical-1, -1)

	t, total, hopeless := &mixture{}, 0.0, false
	for i, p := range plans {
		if share := numeric.Exp(logTickets[i].Sub(greatest).Float()); share > 0 {
			total += share
			t.trials, t.shares = append(t.trials, p.trial), append(t.shares, total)
			// The rounds of a hopeless trial are wasted, which is no harm if they are few.
			hopeless = hopeless || p.hopeless && share > 1e-3
		}
	}
	return plan{trial: t, hopeless: hopeless}
}

func (t *mixture) try(ctx context.Context, w *draw.Work) (bool, error) {
	i, _ := slices.BinarySearch(t.shares, w.Float()*t.shares[len(t.shares)-1])
	return t.trials[i].try(ctx, w)
}
