package numeric

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestWideLogarithms(t *testing.T) {
	check, r := errorMeter(t, 1e-30), rand.New(stattest.Source(t))
	const ln10High = 0x1.26bb1bbb55516p+1
	check(wideInt(1e18).log().div(Widen(18)).Sub(Wide{ln10High, math.Ln10 - ln10High}).Float(), 0, math.Ln10, "log 10")
	for range 1000 {
		a, b := 2+r.Int64N(1<<r.IntN(31)), 2+r.Int64N(1<<31)
		log := wideInt(a * b).log()
		check(log.Sub(wideInt(a).log()).Sub(wideInt(b).log()).Float(), 0, log.Float(), [2]int64{a, b})
	}
}

func TestWideLogFactorial(t *testing.T) {
	check := errorMeter(t, 1e-10)
	for _, n := range []int64{1, 2, 20, 21, 22, 63, 64, 65, 1e6, 1e12, 1<<53 + 1, math.MaxInt64} {
		check(wideLogFactorial(n).Sub(wideLogFactorial(n-1)).Float(), math.Log(float64(n)), 1, n)
	}
}

// A restricted law is short enough to compute with fractions.
func TestRestrictedWeightsAndTails(t *testing.T) {
	check := errorMeter(t, 1e-12)
	for _, c := range []struct {
		x           float64
		least, most int64
	}{{3.5, 2, 9}, {1e-9, 5, 12}, {4e19, 1e9, 1e9 + 6}, {3.7e16, 1e17, 1e17 + 40}, {1000, 950, 1100}} {
		law := NewRestricted(c.x, c.least, c.most)
		exact, total := map[int64]*big.Rat{c.least: big.NewRat(1, 1)}, big.NewRat(1, 1)
		for size := c.least + 1; size <= c.most; size++ {
			exact[size] = new(big.Rat).SetFloat64(c.x)
			exact[size].Mul(exact[size], exact[size-1]).Quo(exact[size], big.NewRat(size, 1))
			total.Add(total, exact[size])
		}
		over := func(a, b *big.Rat) float64 { f, _ := new(big.Rat).Quo(a, b).Float64(); return f }
		check(law.Mass, over(total, exact[law.Mode]), law.Mass, c)
		var tail Tail
		tail.ResetWithin(c.x, law.Mode, +1, c.most-law.Mode, 1)
		for size, beyond := c.most, new(big.Rat); size >= c.least; size-- {
			want := math.Log(over(exact[size], exact[law.Mode]))
			check(law.LogWeight(size), want, max(1, -want), c)
			if want := over(beyond, exact[size]); size >= law.Mode {
				check(tail.Beyond(int(size-law.Mode)), want, max(want, 1e-300), c)
			}
			beyond.Add(beyond, exact[size])
		}
	}
}

func TestPoissonOutside(t *testing.T) {
	check := errorMeter(t, 1e-13)
	check(PoissonOutside(2, 1, 2), 1-4*math.Exp(-2), 1, "1..2")
	check(PoissonOutside(2, -5, 2), 1-5*math.Exp(-2), 1, "up to 2")
	check(PoissonOutside(40, 1, math.MaxInt64-1), math.Exp(-40), math.Exp(-40), "from 1")
}

func TestRestrictedSaddlePoints(t *testing.T) {
	r := rand.New(stattest.Source(t))
	upTo := func(most int64) int64 { return min(most, int64(math.Pow(float64(most)+1, r.Float64()))) }
	for range stattest.Samples(3000) {
		k := 1 + upTo(1e18)
		mean := upTo(min(math.MaxInt64/k-1, 1e7))
		l := NewLimits(k*mean+[]int64{upTo(k) - 1, k - upTo(k)}[r.IntN(2)], mean+1-upTo(mean), mean+upTo(10*mean))
		if b := l.Into(k); !b.Balanced() {
			law := b.Saddle()
			if miss := (b.above(law.Mode) - law.Drift) * math.Sqrt(float64(k)/law.Variance); !(math.Abs(miss) < tolerance) {
				t.Errorf("%+v: the mean is %v deviations off", b, miss)
			}
		}
		// The deviation of the elements is a share sqrt(mean/n) of them.
		if law := l.Saddle(); law.Mode < 1e5 {
			elements := law.ModeWeight() * law.Mass * law.Mean()
			if miss := (elements/float64(l.N) - 1) * math.Sqrt(float64(l.N)/law.Mean()); !(math.Abs(miss) < 0.01) {
				t.Errorf("%+v: the elements are %v deviations off", l, miss)
			}
		}
	}
}

// The scale is least at the saddle point, and z deviations away it is greater by
// z^2/2: a difference of 0.5 between numbers near 1e20.
func TestLogScaleKeepsItsUnits(t *testing.T) {
	check := errorMeter(t, 1e-4)
	for _, b := range []Blocks{{1e18, 3e17, 2, 5}, {math.MaxInt64, 1e13, 922_336, 1e7}, {1e18, 1e15, 990, 1020}} {
		law := b.Saddle()
		step := 1 / math.Sqrt(float64(b.K)*law.Variance)
		up, down := NewRestricted(law.X*math.Exp(step), b.Min, b.Max), NewRestricted(law.X*math.Exp(-step), b.Min, b.Max)
		check(b.LogScale(up).Sub(b.LogScale(law)).Add(b.LogScale(down).Sub(b.LogScale(law))).Float(), 1, 1, b)
	}
}
