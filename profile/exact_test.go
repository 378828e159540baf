package profile

import (
	"fmt"
	"math"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/profiletest"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/profile/internal/draw"
)

func checkLaw(t *testing.T, name string, law map[string]float64, m draw.Method) {
	t.Run(name, func(t *testing.T) {
		t.Parallel()
		s, src := Sampler{method: m}, stattest.Source(t)
		stattest.Law(t, law, 40_000, func() string { return profiletest.Key(stattest.Must(s.Sample(t.Context(), src))) })
	})
}

func forcedMappings(n, k int64) map[string]*draw.Mapping {
	return map[string]*draw.Mapping{
		"multinomial": {N: n, K: k, ValuesPerStep: math.Inf(1)},
		"halving":     {N: n, K: k, ValuesPerStep: 0},
		"both":        {N: n, K: k, ValuesPerStep: 0.7},
	}
}

func TestMappingMethodsMatchTheExactLaw(t *testing.T) {
	for _, size := range [][2]int64{{30, 12}, {40, 6}, {9, 2}, {10, 3}, {2, 5}, {12, 200}} {
		n, k := size[0], size[1]
		law := profiletest.ExactLaw(n, k, 0)
		for name, m := range forcedMappings(n, k) {
			checkLaw(t, fmt.Sprint(name, size), law, m)
		}
	}
}

func TestSurjectionMethodsMatchTheExactLaw(t *testing.T) {
	for _, size := range [][2]int64{{30, 12}, {40, 6}, {17, 6}, {9, 2}, {8, 4}, {30, 20}, {40, 37}} {
		n, k := size[0], size[1]
		law := profiletest.ExactLaw(n, k, 1)
		checkLaw(t, fmt.Sprint("chosen", size), law, surjectionMethod(n, k))
		checkLaw(t, fmt.Sprint("general", size), law, newPairs(n, k, generalReach(n, k)))
		if 3*k > n {
			checkLaw(t, fmt.Sprint("oneTwo", size), law, newPairs(n, k, 2))
		}
		if expectedMisses(n, k) < 2 {
			for name, m := range forcedMappings(n, k) {
				checkLaw(t, fmt.Sprint(name, size), law, ontoMapping{m})
			}
		}
	}
}

func TestStamMatchesTheExactLaw(t *testing.T) {
	for _, n := range []int64{1, 2, 3, 6, 13, 35} {
		checkLaw(t, fmt.Sprint(n), profiletest.ExactLaw(n, 0, 1), newStam(n))
	}
}

// The number of urns shows only faintly in a small partition, so look at it alone.
func TestStamUrnsFollowDobinski(t *testing.T) {
	for _, n := range []int64{1, 6, 1000, 1e6} {
		law, total := map[int64]float64{}, 0.0
		s := newStam(n)
		logWeight := func(m int64) float64 { return float64(n)*math.Log(float64(m)) - profiletest.LogFactorial(m) }
		for m := max(1, s.urns.Mode-2000); m < s.urns.Mode+2000; m++ {
			law[m] = math.Exp(logWeight(m) - logWeight(s.urns.Mode))
			total += law[m]
		}
		for m := range law {
			law[m] /= total
		}
		var w draw.Work
		if err := w.Reset(stattest.Source(t)); err != nil {
			t.Fatal(err)
		}
		stattest.Law(t, law, 400_000, func() int64 {
			for {
				if urns, ok := s.tryUrns(&w); ok {
					return urns
				}
			}
		})
	}
}

// The bound must hold for every pair and every number of trials from G on. The
// paper's own bound fails at the first two sizes.
func TestPairBoundIsABound(t *testing.T) {
	for _, size := range [][2]int64{{1e9, 5e7}, {1e18, 2.5e16}, {1e18, 3e17}, {1000, 200}, {40, 6}} {
		n, k := size[0], size[1]
		m := newPairs(n, k, generalReach(n, k))
		for j := int64(1); j < m.reach; j += 2 {
			v := m.omega / (m.omega + float64(j+1))
			// The local limit theorem gives the peak, to about 1/variance.
			variance := float64(m.least) * v * (1 - v)
			if peak := -math.Log(2*math.Pi*variance) / 2; variance > 1 && peak > m.logBound+1/variance+1e-12 {
				t.Errorf("(%d, %d): pair %d peaks at %v, above the bound %v", n, k, j, peak, m.logBound)
			}
		}
	}
}
