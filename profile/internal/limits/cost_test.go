package limits

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

// upTo draws from 1..most, evenly over the numbers of digits.
func upTo(r *rand.Rand, most int64) int64 {
	low := int64(math.Pow(float64(most), r.Float64()) / 2)
	return min(most, low+1+r.Int64N(low+1))
}

// randomClass draws a class that is not empty. Its sum and its limits are at any
// distance from n = ak, n = bk and the mean.
func randomClass(r *rand.Rand, mostN int64) class {
	c := class{N: upTo(r, mostN)}
	if r.IntN(3) == 0 {
		c.N = mostN - c.N + 1
	}
	c.K = upTo(r, c.N)
	switch mean := c.N / c.K; r.IntN(3) {
	case 0:
		c.N = mean*c.K + min(c.N%c.K, upTo(r, c.K)-1)
	case 1:
		c.N = max(c.K, mean*c.K-upTo(r, c.K)+1)
	}
	floor, ceiling := c.N/c.K, (c.N-1)/c.K+1
	reach := min(floor, int64(12*math.Sqrt(float64(floor))))
	c.MinSize, c.MaxSize = floor-upTo(r, reach)+1, ceiling+min(upTo(r, reach+40)-1, c.N-ceiling)
	switch r.IntN(4) {
	case 0:
		c.MinSize = 0
	case 1:
		c.MaxSize = 0
	}
	if r.IntN(2) == 0 {
		c.K = 0
	}
	return c
}

func (c class) has(p draw.Profile) bool {
	l, left, blocks := c.limits(), draw.Budget(c.N), int64(0)
	for i, e := range p {
		if blocks += e.Count; e.Count <= 0 || i > 0 && e.Size <= p[i-1].Size || !left.Spend(e.Size, e.Count) {
			return false
		}
	}
	return left == 0 && (c.K == 0 || blocks == c.K) && p.Within(l.Min, l.Max)
}

// limited reports whether the limits exclude any partition.
func (c class) limited() bool {
	largest := c.N - max(c.K, 1) + 1
	return c.K != 1 && (c.MinSize > 1 || c.MaxSize > 0 && c.MaxSize < largest)
}

// mostRounds returns the mean rounds that docs/internals/size-limits.md allows a plan.
func mostRounds(p plan) float64 {
	if t, ok := p.trial.(*lastSize); ok {
		return 10 * float64(t.size)
	}
	return 300
}

// A saddle point that missed, or a lattice that the choice overlooked, would show here.
func TestRoundsAreBounded(t *testing.T) {
	src, trials := stattest.Source(t), map[string]int{}
	r := rand.New(src)
	var w draw.Work
	if err := w.Reset(src); err != nil {
		t.Fatal(err)
	}
	for i := range stattest.Samples(1000) {
		c := randomClass(r, []int64{300, 1e5, 1e9, math.MaxInt64}[i%4])
		if !c.limited() || c.N > 1e9 && max(c.MinSize, c.N/max(c.K, 1)*min(c.K, 1)) > 3000 {
			continue // served as well, but too slow to repeat here
		}
		p := limitedPlan(c.limits(), c.K)
		if trials[fmt.Sprintf("%T", p.trial)]++; p.hopeless {
			t.Fatalf("%v is refused", c)
		}
		// Eight samples at the allowed mean pass this once in 10^13 classes.
		for rounds, accepted := 0.0, 0; accepted < 8; rounds++ {
			if rounds > 50*mostRounds(p) {
				t.Fatalf("%v: %T accepted %d of %v rounds", c, p.trial, accepted, rounds)
			}
			if stattest.Must(p.try(t.Context(), &w)) {
				if accepted++; !c.has(w.Result) {
					t.Fatalf("%v has no profile %v", c, w.Result)
				}
			}
		}
	}
	if len(trials) < 8 && !testing.Short() {
		t.Errorf("not every trial was met: %v", trials)
	}
}

// The bounds of the trials give their mean rounds without a draw, so this sweep
// can be far wider: over numbers of blocks, mean sizes and distances to the limits.
func TestNoClassTakesManyRounds(t *testing.T) {
	worst := 0.0
	for k := int64(2); k < 4e18; k = k*3 + 1 {
		for mean := int64(2); mean <= min(math.MaxInt64/k-1, 1e6); mean = mean*3 + 1 {
			for below := int64(0); below < mean && below*below < 100*mean; below = below*3 + 1 {
				for _, above := range []int64{1, below/2 + 1, below + 1, 2*below + 1, 1e15} {
					b := numeric.NewLimits(k*mean+k/3, mean-below, mean+above).Into(k)
					if b.Balanced() || b.Misfits() <= maxMisfits || testing.Short() && mean > 100 {
						continue
					}
					law := b.Saddle()
					logBound := blocksPlan(b).logTickets().Sub(b.LogScale(law)).Float()
					rounds := math.Exp(logBound) * math.Sqrt(2*math.Pi*float64(k)*law.Variance)
					if worst = max(worst, rounds); !(rounds <= 300) {
						t.Errorf("%+v takes %.0f rounds", b, rounds)
					}
				}
			}
		}
	}
	t.Logf("at most %.0f rounds", worst)
}
