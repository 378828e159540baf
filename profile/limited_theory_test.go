package profile

import (
	"fmt"
	"math"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// limitedSizeLaw finds by bisection the parameter at which the law is no longer
// too low, with nothing from package numeric.
func limitedSizeLaw(first, last int64, tooLow func(x float64, law sizeLaw) bool) sizeLaw {
	low, high := 1e-9, 1e18
	for range 100 {
		x := math.Sqrt(low * high)
		if law := poissonWithin(x, first, last); !math.IsNaN(law.mean) && law.p[0] > 0 && tooLow(x, law) {
			low = x
		} else {
			high = x
		}
	}
	return poissonWithin(low, first, last)
}

func TestLargeLimitedCounts(t *testing.T) {
	const n, top = 1e18, math.MaxInt64
	for _, c := range []struct {
		Class
		trial string
	}{
		{Class{n, 3e17, 2, 5}, "lastPair"}, {Class{n, 3e17, 0, 4}, "lastPair"}, {Class{n, 1e17, 9, 0}, "lastPair"},
		{Class{n, 5e17 - 1e12, 2, 0}, "lastPair"}, {Class{n, 2e17 + 1e12, 0, 5}, "lastPair"}, {Class{top, top / 3, 2, 6}, "lastPair"},
		{Class{n, 1e9, 1e9 - 3, 1e9 + 2}, "lastPair"},
		{Class{n, 1e15, 950, 0}, "lastCore"}, {Class{top, top / 300, 0, 340}, "lastCore"}, {Class{1e9, 1e6, 980, 1030}, "lastCore"},
		{Class{n, 1e9, 1e9 - 30, 1e9 + 50}, "lastCore"},
		{Class{2e5, 500, 385, 420}, "lastBlock"}, {Class{1e12, 1e9, 800, 1210}, "filter"},
	} {
		t.Run(fmt.Sprint(c.Class), func(t *testing.T) {
			s, mean := stattest.Must(NewClassSampler(c.Class)), c.N/c.K
			checkTrial(t, s, c.trial)
			reach := int64(12*math.Sqrt(float64(mean))) + 40
			first := max(c.limits().Min, mean-reach)
			law := limitedSizeLaw(first, min(c.limits().Max, mean+reach), func(_ float64, law sizeLaw) bool {
				return law.mean < float64(c.N-first*c.K)/float64(c.K)
			})
			checkBands(t, s, c.N, c.K, law.bands(c.K))
		})
	}
}

func checkTrial(t *testing.T, s *Sampler, want string) {
	t.Helper()
	if got := fmt.Sprintf("%T", s.method.(untilAccepted).trial); got != "profile."+want && got != "*profile."+want {
		t.Fatalf("the trial is %s, not %s", got, want)
	}
}

// Without k, counts are Poisson variables with means m(j) = x^j/j!, given their
// sum. A set of sizes then has variance sum(m) - sum(j m)^2 / all(j^2 m).
func TestLargeLimitedCountsWithoutK(t *testing.T) {
	for _, c := range []struct {
		Class
		trial string
	}{
		{Class{1e18, 0, 2, 5}, "lastSize"}, {Class{1e18, 0, 0, 2}, "lastSize"}, {Class{1e18, 0, 30, 0}, "lastSize"},
		{Class{math.MaxInt64, 0, 0, 45}, "lastSize"}, {Class{1e18, 0, 200, 201}, "lastSize"},
		{Class{1e18, 0, 200_000, 0}, "mixture"}, {Class{1e18, 0, 100_000, 100_001}, "mixture"},
	} {
		t.Run(fmt.Sprint(c.Class), func(t *testing.T) {
			s, l := stattest.Must(NewClassSampler(c.Class)), c.limits()
			checkTrial(t, s, c.trial)
			law := limitedSizeLaw(l.Min, min(l.Max, l.Min+120), func(x float64, law sizeLaw) bool {
				logBlocks := float64(l.Min)*math.Log(x) - logFactorial(l.Min) - math.Log(law.p[0])
				return logBlocks+math.Log(float64(l.Min)+law.mean) < math.Log(float64(c.N))
			})
			mean := float64(l.Min) + law.mean
			blocks, squares := float64(c.N)/mean, mean*mean+law.spread*law.spread
			bands := []band{{low: l.Min, high: math.MaxInt64, mean: blocks, variance: blocks * law.spread * law.spread / squares}}
			for i, p := range law.p {
				size := l.Min + int64(i)
				if variance := blocks * p * (1 - p*float64(size)*float64(size)/squares); variance > 30 && p < 0.99 {
					bands = append(bands, band{low: size, high: size + 1, mean: blocks * p, variance: variance})
				}
			}
			checkBands(t, s, c.N, 0, bands)
		})
	}
}
