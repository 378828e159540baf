package profile

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/stattest"
)

// upTo draws from 1..most, evenly over the numbers of digits.
func upTo(r *rand.Rand, most int64) int64 {
	low := int64(math.Pow(float64(most), r.Float64()) / 2)
	return min(most, low+1+r.Int64N(low+1))
}

// randomClass draws a class that is not empty. Its sum and its limits are at any
// distance from n = ak, n = bk and the mean.
func randomClass(r *rand.Rand, mostN int64) Class {
	c := Class{N: upTo(r, mostN)}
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

func (c Class) has(p Profile) bool {
	l := c.limits()
	return p.Validate() == nil && p.N() == c.N && (c.K == 0 || p.K() == c.K) && p[0].Size >= l.Min && p[len(p)-1].Size <= l.Max
}

// promised reports whether the documentation promises to serve the class.
func (c Class) promised() bool {
	return c.N <= 1e11 || c.N/max(c.K, 1) < 10_000 || c.K == 0 && c.MinSize < 10_000
}

// A refusal goes by the planned rounds, so the real ones must be near them. A saddle
// point that missed, or a lattice that the plan overlooked, would show here.
func TestRoundsAreAsPlanned(t *testing.T) {
	src := stattest.Source(t)
	r := rand.New(src)
	for i := range stattest.Samples(3000) {
		c := randomClass(r, []int64{300, 1e5, 1e9, math.MaxInt64}[i%4])
		if !c.Limited() {
			continue
		}
		s, err := NewClassSampler(c)
		if err != nil {
			if !errors.Is(err, randgen.ErrTooLarge) || c.promised() {
				t.Fatalf("%v: %v", c, err)
			}
			continue
		}
		p := limitedPlan(c.limits(), c.K)
		if _, filters := p.trial.(filter); filters && c.N > 1e12 || p.steps > 2e4*p.success {
			continue // too slow to repeat here
		}
		const samples = 4
		for rounds, accepted := 0.0, 0; accepted < samples; rounds++ {
			_ = s.work.Reset(src)
			if stattest.Must(p.try(t.Context(), &s.work)) {
				if accepted++; !c.has(s.work.result) {
					t.Fatalf("%v has no profile %v", c, s.work.result)
				}
			}
			if rounds > 25*samples*max(1, 1/p.success) {
				t.Fatalf("%v: %T took over %v rounds for %d samples, and planned %.3g each", c, p.trial, rounds, samples, 1/p.success)
			}
		}
	}
}

// slowest lists the classes that cost most at the stated limits.
var slowest = []Class{
	{math.MaxInt64, math.MaxInt64 / 1000, 0, 1200}, {math.MaxInt64, math.MaxInt64 / 10_000, 9500, 0},
	{math.MaxInt64, 0, 1000, 0}, {math.MaxInt64, 0, 130_000, 0}, {math.MaxInt64, 0, 150_000, 0},
	{1e9, 2, 5e8 - 3e4, 0}, {1e9, 1000, 0, 1e6 + 3000}, {1e9, 1e6, 900, 0}, {1e9, 3e8, 0, 4}, {1e9, 0, 333_313_333, 0},
	{1e11, 2, 5e10 - 2.5e5, 0}, {1e11, 30, 0, 1e11/30 - 1./3 + 5e4}, {1e11, 1e7, 9600, 0}, {1e11, 0, 49_999_750_000, 0},
}

func TestTheSlowestPromisedClassesAreServed(t *testing.T) {
	for _, c := range slowest {
		most := float64(maxSteps / 2)
		if c.N <= 1e9 {
			most = 1e6
		}
		if p := limitedPlan(c.limits(), c.K); p.steps > most*p.success {
			t.Errorf("%v: %T plans %.3g variates", c, p.trial, p.steps/p.success)
		}
	}
}

// BenchmarkSlowestClasses includes the set-up.
func BenchmarkSlowestClasses(b *testing.B) {
	for _, c := range slowest {
		b.Run(fmt.Sprint(c), func(b *testing.B) {
			src, rounds := stattest.Source(b), int64(0)
			for b.Loop() {
				s := stattest.Must(NewClassSampler(c))
				stattest.Must(s.Sample(b.Context(), src))
				rounds += s.Rounds()
			}
			b.ReportMetric(float64(rounds)/float64(b.N), "rounds")
		})
	}
}
