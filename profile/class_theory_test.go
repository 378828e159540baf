package profile

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/profiletest"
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
	if got := reflect.ValueOf(s.method).Field(0).Elem().Type().String(); strings.TrimPrefix(got, "*") != "limits."+want {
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
				logBlocks := float64(l.Min)*math.Log(x) - profiletest.LogFactorial(l.Min) - math.Log(law.p[0])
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

// Every class of up to 12 elements is refused if it is empty, and else has its law.
func TestEverySmallClass(t *testing.T) {
	const most = 12
	src := stattest.Source(t)
	for tuple := range stattest.Tuples(4, most+1) {
		c := Class{int64(tuple[0]), int64(tuple[1]), int64(tuple[2]), int64(tuple[3])}
		s, err := NewClassSampler(c)
		law := profiletest.ExactLawWithin(c.N, c.K, c.limits().Min, c.limits().Max)
		if (err != nil) != (len(law) == 0) {
			t.Fatalf("%v has %d profiles, and error %v", c, len(law), err)
		}
		if all := profiletest.ExactLaw(c.N, c.K, 1); c.Limited() != (len(law) < len(all)) {
			t.Fatalf("%v has %d of %d profiles, and Limited is %v", c, len(law), len(all), c.Limited())
		}
		for i := 0; err == nil && i < 5; i++ {
			if p := stattest.Must(s.Sample(t.Context(), src)); law[profiletest.Key(p)] == 0 {
				t.Fatalf("%v has no profile %v", c, p)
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
