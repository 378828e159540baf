package numeric

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// The files in testdata were computed with mpmath at 70 digits.

type poissonRow struct {
	Lambda       float64 `json:"lambda,string"`
	J            int64   `json:"j,string"`
	LogPMF       float64 `json:"log_pmf,string"`
	GivenAtLeast float64 `json:"given_at_least,string"`
	GivenAtMost  float64 `json:"given_at_most,string"`
}

// errorMeter holds errors to a tolerance and logs the worst.
func errorMeter(t *testing.T, tolerance float64) func(got, want, scale float64, row any) {
	worst := 0.0
	t.Cleanup(func() { t.Logf("worst error %.2g", worst) })
	return func(got, want, scale float64, row any) {
		t.Helper()
		e := math.Abs(got-want) / math.Abs(scale)
		if worst = max(worst, e); !(e <= tolerance) {
			t.Errorf("%+v: got %v, want %v (error %.2g)", row, got, want, e)
		}
	}
}

func TestLogPoisson(t *testing.T) {
	check := errorMeter(t, 1e-12)
	for _, row := range stattest.Rows[poissonRow](t, "testdata/poisson.jsonl") {
		check(LogPoisson(row.J, Product(1, row.Lambda)), row.LogPMF, max(1, -row.LogPMF), row)
	}
}

func TestLogBinomial(t *testing.T) {
	type binomialRow struct {
		N      int64   `json:"n,string"`
		P      float64 `json:"p,string"`
		J      int64   `json:"j,string"`
		LogPMF float64 `json:"log_pmf,string"`
	}
	check := errorMeter(t, 1e-12)
	for _, row := range stattest.Rows[binomialRow](t, "testdata/binomial.jsonl") {
		p := Prob{row.P, 1 - row.P}
		check(LogBinomial(row.J, row.N, p), row.LogPMF, max(1, -row.LogPMF), row)
		check(LogBinomial(row.N-row.J, row.N, p.Not()), row.LogPMF, max(1, -row.LogPMF), row)
	}
}

func TestSaddlePoint(t *testing.T) {
	type saddleRow struct {
		N     int64   `json:"n,string"`
		K     int64   `json:"k,string"`
		Omega float64 `json:"omega,string"`
	}
	check := errorMeter(t, 1e-14)
	for _, row := range stattest.Rows[saddleRow](t, "testdata/saddle_points.jsonl") {
		check(SaddlePoint(row.N, row.K), row.Omega, row.Omega, row)
	}
}

// A window walk needs k > sqrt(lambda) with k*lambda < 2^63, so it meets no
// lambda above 2^42. The rows at 2^59 are for the density alone.
func TestTail(t *testing.T) {
	check := errorMeter(t, 1e-10)
	rows := stattest.Rows[poissonRow](t, "testdata/poisson.jsonl")
	for _, row := range append(rows, stattest.Rows[poissonRow](t, "testdata/poisson_widest.jsonl")...) {
		if row.Lambda > 1<<42 {
			continue
		}
		var tail Tail
		mode, length := int64(row.Lambda), 1+int(6.5*math.Sqrt(row.Lambda))
		if row.J >= mode {
			tail.Reset(row.Lambda, mode, +1, length)
			check(tail.Stop(int(row.J-mode)).P, row.GivenAtLeast, row.GivenAtLeast, row)
		}
		if row.J <= mode {
			tail.Reset(row.Lambda, mode, -1, length)
			check(tail.Stop(int(mode-row.J)).P, row.GivenAtMost, row.GivenAtMost, row)
		}
		if row.J >= 1 && row.Lambda < 50 { // the pair methods walk up from 1
			tail.Reset(row.Lambda, 1, +1, 1)
			check(tail.Stop(int(row.J-1)).P, row.GivenAtLeast, row.GivenAtLeast, row)
		}
	}
}

func TestTailKeepsATinyComplement(t *testing.T) {
	var tail Tail
	tail.Reset(2e-18, 1, +1, 1)
	errorMeter(t, 1e-15)(tail.Stop(0).Q, 1e-18, 1e-18, "P(X > 1 | X >= 1)")
}

func TestElementaryFunctions(t *testing.T) {
	rng := rand.New(stattest.Source(t))
	check := errorMeter(t, 1e-15)
	for range 100_000 {
		x := math.Ldexp(rng.Float64()+1, rng.IntN(129)-120)
		check(Log(x), math.Log(x), math.Log(x), x)
		check(Log1p(x), math.Log1p(x), math.Log1p(x), x)
		check(Exp(-x), math.Exp(-x), math.Exp(-x), -x)
		if x < 1 {
			check(Log1p(-x), math.Log1p(-x), math.Log1p(-x), -x)
		}
	}
}

func TestProductIsExact(t *testing.T) {
	rng := rand.New(stattest.Source(t))
	check := errorMeter(t, 3e-16)
	for range 100_000 {
		n, x := rng.Int64()>>rng.IntN(63), math.Ldexp(rng.Float64(), rng.IntN(130)-70)
		if float64(n)*x >= 1<<62 {
			continue
		}
		got := Product(n, x)
		exact := new(big.Float).SetPrec(200).SetInt64(n)
		exact.Mul(exact, big.NewFloat(x)).Sub(exact, new(big.Float).SetInt64(got.Floor))
		fraction, _ := exact.Float64()
		check(got.Fraction, fraction, 1, got)
	}
}
