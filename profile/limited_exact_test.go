package profile

import (
	"fmt"
	"math"
	"testing"

	"github.com/randgen-go/randgen/internal/numeric"
	"github.com/randgen-go/randgen/internal/stattest"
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
	"lastPair":  atSaddle(newLastPair),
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
	for _, c := range []Class{
		{40, 12, 2, 5}, {60, 25, 2, 0}, {40, 6, 0, 9}, {40, 6, 3, 12}, {30, 20, 0, 3}, {17, 2, 6, 0},
		{100, 3, 30, 36}, {122, 40, 3, 0}, {197, 40, 2, 5}, {44, 11, 3, 5}, {80, 4, 14, 0},
	} {
		law, b := lawOf(c), c.limits().Into(c.K)
		for name, newPlan := range forcedPlans {
			if name != "filter" || b.Misfits() < 2.5 {
				checkLaw(t, fmt.Sprint(name, c), law, untilAccepted{newPlan(b)})
			}
		}
	}
}

func TestLimitedMethodsWithoutKMatchTheExactLaw(t *testing.T) {
	for _, c := range []Class{
		{6, 0, 2, 0}, {30, 0, 2, 0}, {30, 0, 0, 2}, {25, 0, 0, 4}, {60, 0, 3, 4}, {50, 0, 4, 9},
		{12, 0, 3, 4}, {20, 0, 10, 0}, {35, 0, 7, 0}, {56, 0, 7, 8}, {45, 0, 9, 20},
	} {
		law, l := lawOf(c), c.limits()
		typical, _ := l.Typical(l.Saddle())
		checkLaw(t, fmt.Sprint("lastSize", c), law, untilAccepted{newLastSize(c.N, l.Saddle())})
		for name, newPlan := range forcedPlans {
			if name != "filter" || c.N <= 20 {
				checkLaw(t, fmt.Sprint("mixture/", name, c), law, untilAccepted{newMixture(l, typical, newPlan)})
			}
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

// The flanks' total shows only faintly in a profile, so look at it alone.
func TestFlanksArePoisson(t *testing.T) {
	for _, mean := range []float64{0.01, 0.9, 1, 3.7, 40, 1e4} {
		var f flanks
		f.reset(numeric.NewRestricted(2, 1, 2), 1, 1, mean, mean)
		law := map[int64]float64{}
		for count := range int64(2*mean + 40) {
			law[count] = math.Exp(float64(count)*math.Log(mean) - mean - logFactorial(count))
		}
		var w work
		if err := w.Reset(stattest.Source(t)); err != nil {
			t.Fatal(err)
		}
		stattest.Law(t, law, 200_000, func() int64 { return stattest.Must(f.draw(t.Context(), &w)) })
	}
}
