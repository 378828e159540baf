package numeric

import "math"

// Package math's Exp and Log differ in the last bit between architectures,
// because some have assembly and some fuse multiply-adds. One such bit can
// change a seeded sample, so these use only operations that IEEE 754 fixes.
// They are within a few units in the last place.

// ln 2 in two parts. The first has so few bits that its product with an
// exponent is exact.
const (
	ln2High = 0x1.62e42fep-1
	ln2Low  = math.Ln2 - ln2High
)

// Log returns the natural logarithm of a finite x >= 0.
func Log(x float64) float64 {
	if x == 0 {
		return math.Inf(-1)
	}
	mantissa, exponent := math.Frexp(x)
	if mantissa < math.Sqrt2/2 {
		mantissa, exponent = mantissa+mantissa, exponent-1
	}
	e := float64(exponent)
	return float64(e*ln2High) + (logNearOne(mantissa-1) + float64(e*ln2Low))
}

// Log1p returns log(1+x), accurately also for x near 0.
func Log1p(x float64) float64 {
	if math.Sqrt2/2-1 < x && x < math.Sqrt2-1 {
		return logNearOne(x)
	}
	return Log(1 + x)
}

// logNearOne returns log(1+x) = 2 atanh(s), where s = x/(2+x).
func logNearOne(x float64) float64 {
	s := x / (2 + x)
	return x - float64(s*(x-float64(2*atanhExcess(s))))
}

// atanhReach is the largest |s| for which atanhExcess has converged.
const atanhReach = 3 - 2*math.Sqrt2

// atanhExcess returns atanh(s)/s - 1 = s^2/3 + s^4/5 + ...
func atanhExcess(s float64) float64 {
	z := s * s
	return float64(z * polynomial(z, &atanhSeries))
}

var atanhSeries = [12]float64{1. / 3, 1. / 5, 1. / 7, 1. / 9, 1. / 11, 1. / 13, 1. / 15, 1. / 17, 1. / 19, 1. / 21, 1. / 23, 1. / 25}

// Exp returns e^x for x <= 700.
func Exp(x float64) float64 {
	if x < -746 {
		return 0
	}
	e := math.Floor(float64(x*math.Log2E) + 0.5)
	r := x - float64(e*ln2High) - float64(e*ln2Low)
	return math.Ldexp(1+(r+float64(r*r*polynomial(r, &expSeries))), int(e))
}

// expSeries gives (e^r - 1 - r)/r^2.
var expSeries = [12]float64{
	1. / 2, 1. / 6, 1. / 24, 1. / 120, 1. / 720, 1. / 5040, 1. / 40320, 1. / 362880,
	1. / 3628800, 1. / 39916800, 1. / 479001600, 1. / 6227020800,
}

// polynomial returns c[0] + c[1] x + ... by Estrin's scheme, whose products the
// processor can overlap.
func polynomial(x float64, c *[12]float64) float64 {
	x2 := x * x
	x4 := x2 * x2
	return cubic(x, x2, c[0:4]) + float64(x4*cubic(x, x2, c[4:8])) + float64(x4*x4*cubic(x, x2, c[8:12]))
}

func cubic(x, x2 float64, c []float64) float64 {
	return c[0] + float64(c[1]*x) + float64(x2*(c[2]+float64(c[3]*x)))
}
