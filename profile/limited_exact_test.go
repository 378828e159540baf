package profile

import (
	"fmt"
	"math"
	"testing"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func lawOf(c Class) map[string]float64 {
	l := c.limits()
	return exactLawWithin(c.N, c.K, l.Min, l.Max)
}

// forcedPlans holds each way to draw a given number of blocks, in place of the choice.
var forcedPlans = map[string]func(numeric.Blocks) plan{
	"chosen":    blocksPlan,
	"filter":    newFilter,
	"lastBlock": atSaddle(newLastBlock),
	"sparse":    atSaddle(newSparseLastBlock),
	"lastPair":  atSaddle(newLastPair),
	"lastCore":  atSaddle(newLastSmallCore),
}

// newLastSmallCore forces a core on a small class. It has far more misfits than
// the widest core, so that their part is tested too.
func newLastSmallCore(b numeric.Blocks, law numeric.Restricted) plan {
	for width := min(b.N/b.K, 4); width > 0; width-- {
		if c := newCore(b.K, law, b.N/b.K, width); c.misfits < 1.5 {
			return newLastCore(b, law, c)
		}
	}
	return newLastBlock(b, law)
}

func atSaddle(newPlan func(numeric.Blocks, numeric.Restricted) plan) func(numeric.Blocks) plan {
	return func(b numeric.Blocks) plan {
		if b.Balanced() {
			return newBalanced(b)
		}
		return newPlan(b, b.Saddle())
	}
}

func TestLimitedMethodsMatchTheExactLaw(t *testing.T) {
	for name, classes := range map[string][]Class{
		"chosen":    {{60, 25, 2, 0}, {40, 6, 0, 9}, {100, 3, 30, 36}, {122, 40, 3, 0}, {197, 40, 2, 5}},
		"filter":    {{40, 6, 3, 12}, {17, 2, 6, 0}, {80, 4, 14, 0}},
		"lastBlock": {{40, 12, 2, 5}, {40, 6, 3, 12}, {17, 2, 6, 0}, {80, 4, 14, 0}, {122, 40, 3, 0}, {197, 40, 2, 5}},
		"sparse":    {{17, 2, 6, 0}, {80, 4, 14, 0}, {100, 3, 30, 36}, {24, 5, 0, 6}},
		"lastPair":  {{40, 12, 2, 5}, {60, 25, 2, 0}, {30, 20, 0, 3}, {17, 2, 6, 0}, {44, 11, 3, 5}, {40, 6, 0, 9}},
		"lastCore":  {{40, 12, 2, 5}, {17, 2, 6, 0}, {36, 8, 2, 0}},
	} {
		for _, c := range classes {
			checkLaw(t, fmt.Sprint(name, c), lawOf(c), untilAccepted{forcedPlans[name](c.limits().Into(c.K))})
		}
	}
}

// A mixture tests the tickets of its trials, which nothing else uses.
func TestLimitedMethodsWithoutKMatchTheExactLaw(t *testing.T) {
	for _, c := range []Class{{6, 0, 2, 0}, {30, 0, 2, 0}, {30, 0, 0, 2}, {25, 0, 0, 4}, {60, 0, 3, 4}, {50, 0, 4, 9}} {
		checkLaw(t, fmt.Sprint("lastSize", c), lawOf(c), untilAccepted{newLastSize(c.N, c.limits().Saddle())})
	}
	for name, classes := range map[string][]Class{
		"chosen":    {{30, 0, 0, 2}, {60, 0, 3, 4}, {50, 0, 4, 9}, {35, 0, 7, 0}, {56, 0, 7, 8}, {8, 0, 2, 0}},
		"filter":    {{9, 0, 2, 0}},
		"lastBlock": {{30, 0, 2, 0}, {25, 0, 0, 4}},
		"sparse":    {{20, 0, 3, 0}},
		"lastPair":  {{30, 0, 2, 0}, {25, 0, 0, 4}},
		"lastCore":  {{20, 0, 2, 0}},
	} {
		for _, c := range classes {
			l := c.limits()
			typical, _ := l.Typical(l.Saddle())
			checkLaw(t, fmt.Sprint("mixture/", name, c), lawOf(c), untilAccepted{newMixture(l, typical, forcedPlans[name])})
		}
	}
}

// Every class of up to 12 elements is refused if it is empty, and else has its law.
func TestEverySmallClass(t *testing.T) {
	const most = 12
	src := stattest.Source(t)
	for tuple := range stattest.Tuples(4, most+1) {
		c := Class{int64(tuple[0]), int64(tuple[1]), int64(tuple[2]), int64(tuple[3])}
		s, err := NewClassSampler(c)
		law := lawOf(c)
		if (err != nil) != (len(law) == 0) {
			t.Fatalf("%v has %d profiles, and error %v", c, len(law), err)
		}
		if all := exactLaw(c.N, c.K, 1); c.Limited() != (len(law) < len(all)) {
			t.Fatalf("%v has %d of %d profiles, and Limited is %v", c, len(law), len(all), c.Limited())
		}
		for i := 0; err == nil && i < 5; i++ {
			if p := stattest.Must(s.Sample(t.Context(), src)); law[key(p)] == 0 {
				t.Fatalf("%v has no profile %v", c, p)
			}
		}
	}
}

// A Poisson total shows only faintly in a profile, so look at it alone.
func TestPoissonVariate(t *testing.T) {
	for _, mean := range []float64{0.01, 0.9, 1, 3.7, 40, 1e4} {
		law := map[int64]float64{}
		for count := range int64(2*mean + 40) {
			law[count] = math.Exp(float64(count)*math.Log(mean) - mean - logFactorial(count))
		}
		var w work
		if err := w.Reset(stattest.Source(t)); err != nil {
			t.Fatal(err)
		}
		p := newPoisson(numeric.Product(1, mean))
		stattest.Law(t, law, 200_000, func() int64 { return p.draw(&w) })
	}
}

// Few blocks in a core are too rare for a sample to show a fault in their bound.
func TestCoreBoundIsABound(t *testing.T) {
	for _, c := range []Class{{1e5, 300, 320, 0}, {1e6, 2000, 480, 530}, {1e9, 1e5, 0, 10_050}, {36, 8, 2, 0}} {
		b := c.limits().Into(c.K)
		core, ok := widestCore(b, b.Saddle())
		if !ok {
			t.Fatalf("%v has no core", c)
		}
		mean := core.blocks.mean.Float()
		logPoisson := func(count, mean float64) float64 { return count*math.Log(mean) - mean - logFactorial(int64(count)) }
		for blocks := 1.0; blocks <= float64(c.K); blocks++ {
			elements := blocks * core.lambda
			peak := logPoisson(blocks, mean) - logPoisson(math.Floor(mean), mean) + logPoisson(math.Floor(elements), elements)
			if peak > core.logPeak()+1e-6 {
				t.Fatalf("%v: %v blocks peak at %v, above the bound %v", c, blocks, peak, core.logPeak())
			}
		}
	}
}

// The smaller of two blocks is a binomial variable, cut off at the limit.
func TestTwoLargeBlocks(t *testing.T) {
	for _, c := range []Class{{1e9, 2, 5e8 - 12_000, 0}, {1e9 + 1, 2, 0, 5e8 + 300}, {1e18, 2, 5e17 - 50_000, 0}} {
		b, law, total := c.limits().Into(2), map[int64]float64{}, 0.0
		cell := func(size int64) int64 { return (size - b.Min) * 50 / (b.Max - b.Min) }
		for size, weight := b.Min, 1.0; size <= b.Max; size++ {
			law[cell(min(size, c.N-size))] += weight
			total, weight = total+weight, weight*float64(c.N-size)/float64(size+1)
		}
		for i := range law {
			law[i] /= total
		}
		s, src := stattest.Must(NewClassSampler(c)), stattest.Source(t)
		checkTrial(t, s, "sparseLastBlock")
		stattest.Law(t, law, 100_000, func() int64 { return cell(stattest.Must(s.Sample(t.Context(), src))[0].Size) })
	}
}
