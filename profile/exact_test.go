package profile

import (
	"fmt"
	"math"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// key is a cheap map key for a small profile.
func key(p Profile) string {
	var text []byte
	for _, e := range p {
		text = append(text, byte(e.Size), byte(e.Count))
	}
	return string(text)
}

func logFactorial(n int64) float64 {
	value, _ := math.Lgamma(float64(n + 1))
	return value
}

// exactLaw lists every profile of n elements with sizes from least up, and k
// values or (k = 0) any number. A profile's weight is the number of set
// partitions that have it, 1 / prod(size!^count count!) up to a factor.
func exactLaw(n, k, least int64) map[string]float64 { return exactLawWithin(n, k, least, n) }

func exactLawWithin(n, k, least, most int64) map[string]float64 {
	law, total := map[string]float64{}, 0.0
	var extend func(p Profile, size, elements, values int64, logWeight float64)
	extend = func(p Profile, size, elements, values int64, logWeight float64) {
		if elements == n && (k == 0 || values == k) {
			law[key(p)] = math.Exp(logWeight)
			total += math.Exp(logWeight)
			return
		}
		if k > 0 && (size*(k-values) > n-elements || most*(k-values) < n-elements) {
			return
		}
		for ; size <= min(most, n-elements); size++ {
			for count := int64(1); elements+size*count <= n && (k == 0 || values+count <= k); count++ {
				extend(append(p, Entry{size, count}), size+1, elements+size*count, values+count,
					logWeight-float64(count)*logFactorial(size)-logFactorial(count))
			}
		}
	}
	extend(nil, least, 0, 0, 0)
	for p := range law {
		law[p] /= total
	}
	return law
}

func checkLaw(t *testing.T, name string, law map[string]float64, m method) {
	t.Run(name, func(t *testing.T) {
		t.Parallel()
		s, src := Sampler{method: m}, stattest.Source(t)
		stattest.Law(t, law, 40_000, func() string { return key(stattest.Must(s.Sample(t.Context(), src))) })
	})
}

func forcedMappings(n, k int64) map[string]*mapping {
	return map[string]*mapping{
		"multinomial": {n: n, k: k, valuesPerStep: math.Inf(1)},
		"halving":     {n: n, k: k, valuesPerStep: 0},
		"both":        {n: n, k: k, valuesPerStep: 0.7},
	}
}

func TestMappingMethodsMatchTheExactLaw(t *testing.T) {
	for _, size := range [][2]int64{{30, 12}, {40, 6}, {9, 2}, {10, 3}, {2, 5}, {12, 200}} {
		n, k := size[0], size[1]
		law := exactLaw(n, k, 0)
		for name, m := range forcedMappings(n, k) {
			checkLaw(t, fmt.Sprint(name, size), law, m)
		}
	}
}

func TestSurjectionMethodsMatchTheExactLaw(t *testing.T) {
	for _, size := range [][2]int64{{30, 12}, {40, 6}, {17, 6}, {9, 2}, {8, 4}, {30, 20}, {40, 37}} {
		n, k := size[0], size[1]
		law := exactLaw(n, k, 1)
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
		checkLaw(t, fmt.Sprint(n), exactLaw(n, 0, 1), newStam(n))
	}
}

// The number of urns shows only faintly in a small partition, so look at it alone.
func TestStamUrnsFollowDobinski(t *testing.T) {
	for _, n := range []int64{1, 6, 1000, 1e6} {
		law, total := map[int64]float64{}, 0.0
		s := newStam(n)
		logWeight := func(m int64) float64 { return float64(n)*math.Log(float64(m)) - logFactorial(m) }
		for m := max(1, s.urns.Mode-2000); m < s.urns.Mode+2000; m++ {
			law[m] = math.Exp(logWeight(m) - logWeight(s.urns.Mode))
			total += law[m]
		}
		for m := range law {
			law[m] /= total
		}
		var w work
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
