package limits

import (
	"cmp"
	"fmt"
	"math"
	"testing"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/internal/testing/profiletest"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

// A class has N elements in K blocks (0: any number) of MinSize to MaxSize (0: no limit).
type class struct{ N, K, MinSize, MaxSize int64 }

func (c class) limits() numeric.Limits { return numeric.NewLimits(c.N, c.MinSize, c.MaxSize) }

func checkLaw(t *testing.T, name string, law map[string]float64, m draw.Method) {
	t.Run(name, func(t *testing.T) {
		t.Parallel()
		var w draw.Work
		src := stattest.Source(t)
		stattest.Law(t, law, 40_000, func() string {
			if err := cmp.Or(w.Reset(src), m.Draw(t.Context(), &w)); err != nil {
				t.Fatal(err)
			}
			return profiletest.Key(w.Result)
		})
	})
}

func lawOf(c class) map[string]float64 {
	l := c.limits()
	return profiletest.ExactLawWithin(c.N, c.K, l.Min, l.Max)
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
	for name, classes := range map[string][]class{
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
	for _, c := range []class{{6, 0, 2, 0}, {30, 0, 2, 0}, {30, 0, 0, 2}, {25, 0, 0, 4}, {60, 0, 3, 4}, {50, 0, 4, 9}} {
		checkLaw(t, fmt.Sprint("lastSize", c), lawOf(c), untilAccepted{newLastSize(c.N, c.limits().Saddle())})
	}
	for name, classes := range map[string][]class{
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

// A Poisson total shows only faintly in a profile, so look at it alone.
func TestPoissonVariate(t *testing.T) {
	for _, mean := range []float64{0.01, 0.9, 1, 3.7, 40, 1e4} {
		law := map[int64]float64{}
		for count := range int64(2*mean + 40) {
			law[count] = math.Exp(float64(count)*math.Log(mean) - mean - profiletest.LogFactorial(count))
		}
		var w draw.Work
		if err := w.Reset(stattest.Source(t)); err != nil {
			t.Fatal(err)
		}
		p := newPoisson(numeric.Product(1, mean))
		stattest.Law(t, law, 200_000, func() int64 { return p.draw(&w) })
	}
}

// Few blocks in a core are too rare for a sample to show a fault in their bound.
func TestCoreBoundIsABound(t *testing.T) {
	for _, c := range []class{{1e5, 300, 320, 0}, {1e6, 2000, 480, 530}, {1e9, 1e5, 0, 10_050}, {36, 8, 2, 0}} {
		b := c.limits().Into(c.K)
		core, ok := widestCore(b, b.Saddle())
		if !ok {
			t.Fatalf("%v has no core", c)
		}
		mean := core.blocks.mean.Float()
		logPoisson := func(count, mean float64) float64 {
			return count*math.Log(mean) - mean - profiletest.LogFactorial(int64(count))
		}
		for blocks := 1.0; blocks <= float64(c.K); blocks++ {
			elements := blocks * core.lambda
			peak := logPoisson(blocks, mean) - logPoisson(math.Floor(mean), mean) + logPoisson(math.Floor(elements), elements)
			if peak > core.logPeak()+1e-6 {
				t.Fatalf("%v: %v blocks peak at %v, above the bound %v", c, blocks, peak, core.logPeak())
			}
		}
	}
}
