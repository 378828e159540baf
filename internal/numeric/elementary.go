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
	return float64(z * polynomial(z, atanhSeries))
}

var atanhSeries = []float64{1. / 3, 1. / 5, 1. / 7, 1. / 9, 1. / 11, 1. / 13, 1. / 15, 1. / 17, 1. / 19, 1. / 21}

// Exp returns e^x for x <= 700.
func Exp(x float64) float64 {
	if x < -746 {
		return 0
	}
	e := math.Floor(float64(x*math.Log2E) + 0.5)
	r := x - float64(e*ln2High) - float64(e*ln2Low)
	return math.Ldexp(1+float64(r*polynomial(r, expSeries)), int(e))
}

var expSeries = []float64{
	1, 1. / 2, 1. / 6, 1. / 24, 1. / 120, 1. / 720, 1. / 5040, 1. / 40320, 1. / 362880,
	1. / 3628800, 1. / 39916800, 1. / 479001600, 1. / 6227020800, 1. / 87178291200,
}

// polynomial returns c[0] + c[1] x + ... for an even number of coefficients.
// Even and odd powers are summed apart, so that the processor overlaps them.
func polynomial(x float64, c []float64) float64 {
	var even, odd float64
	square := x * x
	for i := len(c) - 1; i > 0; i -= 2 {
		odd = float64(odd*square) + c[i]
		even = float64(even*square) + c[i-1]
	}
	return even + float64(odd*x)
}
