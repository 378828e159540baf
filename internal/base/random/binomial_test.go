package random

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func newRecycler(t *testing.T) *Recycler {
	var r Recycler
	if err := r.Reset(stattest.Source(t)); err != nil {
		t.Fatal(err)
	}
	return &r
}

// binomialLaw builds the law from the ratios of neighbours, which shares
// nothing with the densities under test.
func binomialLaw(n int64, p float64) map[int64]float64 {
	mode := int64(float64(n) * p)
	law, total := map[int64]float64{mode: 1}, 1.0
	for j := mode; j < n && law[j] > 1e-30; j++ {
		law[j+1] = law[j] * float64(n-j) / float64(j+1) * p / (1 - p)
		total += law[j+1]
	}
	for j := mode; j > 0 && law[j] > 1e-30; j-- {
		law[j-1] = law[j] * float64(j) / float64(n-j+1) * (1 - p) / p
		total += law[j-1]
	}
	for j := range law {
		law[j] /= total
	}
	return law
}

func TestBinomialExactLaw(t *testing.T) {
	for _, c := range []struct {
		n int64
		p float64
	}{
		{1, 0.3}, {2, 0.5}, {7, 0.1}, {1000, 0.3}, {1e6, 0.4}, {1e9, 1e-3},
		{19, 0.5}, {20, 0.5}, {1000, 0.00999}, {1000, 0.01}, // inversion meets rejection
		{100, 0.4999}, {100, 0.5001}, // the trials are flipped
		{479_998, 0.5}, {480_000, 0.5}, // the squeeze becomes constant
		{120, 0.5}, {140, 0.5}, {3000, 0.02}, // the cheap bounds come into use
		{1e18, 1e-18}, {1e18, 1e-19}, {1e18, 9.99e-18}, {1e18, 1.001e-17}, {math.MaxInt64, 1e-15},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			src, law, p := newRecycler(t), binomialLaw(c.n, c.p), numeric.Prob{P: c.p, Q: 1 - c.p}
			stattest.Law(t, law, 500_000, func() int64 { return src.Binomial(c.n, p) })
			// With the complement, p comes within 1e-18 of 1.
			stattest.Law(t, law, 200_000, func() int64 { return c.n - src.Binomial(c.n, p.Not()) })
		})
	}
}

func TestBinomialCertainties(t *testing.T) {
	src := newRecycler(t)
	if a, b, c := src.Binomial(0, numeric.Odds(1, 1)), src.Binomial(9, numeric.Odds(0, 1)), src.Binomial(9, numeric.Odds(1, 0)); a != 0 || b != 0 || c != 9 {
		t.Errorf("got %d, %d, %d, want 0, 0, 9", a, b, c)
	}
}

// From n = 1e15 on, the binomial is within 1e-7 of the normal law.
func TestBinomialShapeAtHugeN(t *testing.T) {
	edges := []float64{-4.5, -4, -3.5, -3, -2, -1, -0.5, 0, 0.5, 1, 2, 3, 3.5, 4, 4.5, math.Inf(1)}
	bands, below := map[int]float64{}, 0.0
	for i, edge := range edges {
		bands[i], below = distuv.UnitNormal.CDF(edge)-below, distuv.UnitNormal.CDF(edge)
	}
	lowBits := make([]int64, 1024)
	for i := range lowBits {
		lowBits[i] = int64(i)
	}
	for _, n := range []int64{1e15, 1e16, 3e17, math.MaxInt64} {
		for _, p := range []float64{0.3, 0.5, 0.875} {
			t.Run(fmt.Sprint(n, p), func(t *testing.T) {
				src, prob := newRecycler(t), numeric.Prob{P: p, Q: 1 - p}
				exact := new(big.Float).SetPrec(200).SetInt64(n)
				mean, _ := exact.Mul(exact, big.NewFloat(p)).Int64()
				var moments [4]stattest.Mean
				stattest.Law(t, bands, 1_000_000, func() (band int) {
					z := float64(src.Binomial(n, prob)-mean) / math.Sqrt(float64(n)*p*(1-p))
					for i, power := 0, z; i < len(moments); i, power = i+1, power*z {
						moments[i].Add(power)
					}
					for z > edges[band] {
						band++
					}
					return band
				})
				for i, want := range []float64{0, 1, 0, 3} {
					moments[i].Check(t, []string{"mean", "variance", "skew", "kurtosis"}[i], want)
				}
				stattest.Uniform(t, lowBits, 200, func() int64 { return src.Binomial(n, prob) % 1024 })
			})
		}
	}
}

// Rejection is exact only if the hat lies above the density and the squeezes
// below it. A slight breach would escape any sampling test, so look directly.
func TestBinomialEnvelopes(t *testing.T) {
	for mean := float64(inversionMean); mean < 4e18; mean *= 1 + min(mean/1000, 3) {
		for _, chance := range []float64{0.5, 0.41, 0.23, 0.05, 1e-9} {
			if mean/chance >= math.MaxInt64 {
				continue
			}
			n, p := int64(math.Ceil(mean/chance)), numeric.Prob{P: chance, Q: 1 - chance}
			var h hat
			h.init(n, p)
			mode := binomialMode(n, p)
			peak := numeric.LogBinomial(mode, n, p)
			for u := -0.4995; u < 0.5; u += 0.001 {
				j := h.centre + int64(h.offset(u))
				logRatio := math.Inf(-1)
				if 0 <= j && j <= n {
					logRatio = numeric.LogBinomial(j, n, p) - peak
				}
				share := math.Exp(logRatio) / h.height(u)
				if share > 1 || math.Abs(u) <= squeezeU && share < h.squeezeV {
					t.Fatalf("n = %d, p = %v, u = %v: the density is %v of the hat", n, p.P, u, share)
				}
				low, high := logRatioBounds(j-mode, float64(n)*p.P*p.Q)
				if slack := 1e-12 * max(1, -logRatio); logRatio < low-slack || logRatio > high+slack {
					t.Fatalf("n = %d, p = %v, j = %d: %v is outside [%v, %v]", n, p.P, j, logRatio, low, high)
				}
			}
		}
	}
}
