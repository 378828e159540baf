package numeric

import "math"

// The densities follow Loader, "Fast and accurate computation of binomial
// probabilities" (2000): Stirling's formula with its error term, and a
// deviance in place of the difference of large logarithms.

// LogPoisson returns log P(X = j) for X Poisson with the given mean > 0.
func LogPoisson(j int64, mean Mean) float64 {
	if j == 0 {
		return -mean.Float()
	}
	x := float64(j)
	return -StirlingError(j) - Deviance(x, mean.Float(), mean.Distance(j)) - float64(Log(2*math.Pi*x)/2)
}

// LogBinomial returns log P(X = j) for X binomial(n, p), with 0 <= j <= n and
// 0 < p < 1.
func LogBinomial(j, n int64, p Prob) float64 {
	if p.P > p.Q {
		j, p = n-j, p.Not()
	}
	switch j {
	case 0:
		return float64(float64(n) * Log1p(-p.P))
	case n:
		return float64(float64(n) * Log(p.P))
	}
	hits, misses, mean := float64(j), float64(n-j), Product(n, p.P)
	distance := mean.Distance(j)
	return StirlingError(n) - StirlingError(j) - StirlingError(n-j) -
		Deviance(hits, mean.Float(), distance) - Deviance(misses, mean.Distance(n), -distance) -
		float64(Log(2*math.Pi*hits*misses/float64(n))/2)
}

// Deviance returns x log(x/mean) + mean - x. The caller supplies the distance
// x - mean, which the rounded arguments no longer determine.
func Deviance(x, mean, distance float64) float64 {
	s := distance / (x + mean)
	if math.Abs(s) > atanhReach {
		return float64(x*Log(x/mean)) - distance
	}
	return float64(s * (distance + float64(2*x*atanhExcess(s))))
}

// StirlingError returns log(n!) - log(sqrt(2 pi n) (n/e)^n) for n >= 1.
func StirlingError(n int64) float64 {
	if n < int64(len(smallStirlingErrors)) {
		return smallStirlingErrors[n]
	}
	return stirlingSeries(float64(n))
}

func stirlingSeries(n float64) float64 {
	inverse := 1 / n
	z := inverse * inverse
	return float64(inverse * cubic(z, z*z, stirlingTerms))
}

var stirlingTerms = []float64{1. / 12, -1. / 360, 1. / 1260, -1. / 1680}

// smallStirlingErrors covers the n for which the series is too short, by
// e(n) = e(n+1) + (n + 1/2) log(1 + 1/n) - 1.
var smallStirlingErrors = func() (table [64]float64) {
	e := stirlingSeries(float64(len(table)))
	for n := len(table) - 1; n > 0; n-- {
		if s := 1 / float64(2*n+1); s <= atanhReach {
			e += atanhExcess(s)
		} else {
			e += float64((float64(n)+0.5)*Log1p(1/float64(n))) - 1
		}
		table[n] = e
	}
	return table
}()
