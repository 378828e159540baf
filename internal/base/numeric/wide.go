package numeric

import "math"

// A Wide is a real number to about 31 digits, held as the sum of two float64,
// after Dekker, "A floating-point technique for extending the available
// precision" (1971). The logarithm of a number of partitions reaches 4e20, and
// the odds of two classes are a difference of two of those.
//
// It replaces [math/big.Float], which has no logarithm and is too slow for sums
// of a million terms.
type Wide struct{ high, low float64 }

// Widen returns x.
func Widen(x float64) Wide { return Wide{x, 0} }

// wideInt returns n, with all its bits.
func wideInt(n int64) Wide { return exactSum(float64(n&^(1<<32-1)), float64(n&(1<<32-1))) }

// Float returns the nearest float64.
func (a Wide) Float() float64 { return a.high }

// Add returns a + b.
func (a Wide) Add(b Wide) Wide {
	sum := exactSum(a.high, b.high)
	return exactSum(sum.high, sum.low+(a.low+b.low))
}

// Sub returns a - b.
func (a Wide) Sub(b Wide) Wide { return a.Add(Wide{-b.high, -b.low}) }

func (a Wide) mul(b Wide) Wide {
	product := exactProduct(a.high, b.high)
	return exactSum(product.high, product.low+(float64(a.high*b.low)+float64(a.low*b.high)))
}

func (a Wide) div(b Wide) Wide {
	quotient := a.high / b.high
	return exactSum(quotient, a.Sub(b.mul(Widen(quotient))).high/b.high)
}

// log returns the natural logarithm of a > 0.
func (a Wide) log() Wide {
	const ln2 = 0x1.62e42fefa39efp-1
	_, exponent := math.Frexp(a.high / math.Sqrt2)
	mantissa := Wide{math.Ldexp(a.high, -exponent), math.Ldexp(a.low, -exponent)}
	s := mantissa.Sub(Widen(1)).div(mantissa.Add(Widen(1)))
	atanh, square := s, s.mul(s)
	for power, odd := s, 3.0; math.Abs(power.high) > 0x1p-104; odd += 2 {
		power = power.mul(square)
		atanh = atanh.Add(power.div(Widen(odd)))
	}
	return atanh.Add(atanh).Add(Wide{ln2, math.Ln2 - ln2}.mul(Widen(float64(exponent))))
}

// wideLogFactorial returns log(n!).
func wideLogFactorial(n int64) Wide {
	if n <= 20 {
		factorial := int64(1)
		for ; n > 1; n-- {
			factorial *= n
		}
		return wideInt(factorial).log()
	}
	x := wideInt(n)
	return x.Add(Widen(0.5)).mul(x.log()).Sub(x).Add(Widen(logRootTwoPi)).Add(Widen(StirlingError(n)))
}

const logRootTwoPi = 0.91893853320467274178

func exactSum(a, b float64) Wide {
	sum := a + b
	part := sum - a
	return Wide{sum, (a - (sum - part)) + (b - part)}
}

func exactProduct(a, b float64) Wide {
	product := float64(a * b)
	a1, a2 := halves(a)
	b1, b2 := halves(b)
	return Wide{product, float64(a1*b1) - product + float64(a1*b2) + float64(a2*b1) + float64(a2*b2)}
}

// halves splits x into two numbers of 26 bits, whose products are exact.
func halves(x float64) (high, low float64) {
	scaled := float64(x * (1<<27 + 1))
	high = scaled - (scaled - x)
	return high, x - high
}
