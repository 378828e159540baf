package numeric

import (
	"math"
	"math/bits"
)

// A Prob is a probability P with its complement Q. Both have full relative
// precision, which 1-P lacks when P is near 1.
type Prob struct{ P, Q float64 }

// Odds returns the probability of an event with odds a : b.
func Odds(a, b float64) Prob {
	return Prob{a / (a + b), b / (a + b)}
}

// Not returns the probability of the opposite event.
func (p Prob) Not() Prob { return Prob{p.Q, p.P} }

// A Mean is a non-negative real number, split so that its distance to a nearby
// integer is exact even past 2^53.
type Mean struct {
	Floor    int64
	Fraction float64 // in [0, 1]
}

// Product returns n*x for n, x >= 0. The product must be below 2^63.
func Product(n int64, x float64) Mean {
	if rounded := float64(float64(n) * x); rounded < 1 {
		return Mean{0, rounded}
	}
	// x = mantissa / 2^shift, and shift < 128 because n*x >= 1.
	word := math.Float64bits(x)
	mantissa, shift := word&(1<<52-1)|1<<52, 1075-int(word>>52)
	high, low := bits.Mul64(uint64(n), mantissa)
	switch {
	case shift <= 0:
		return Mean{int64(low << -shift), 0}
	case shift <= 64:
		return Mean{int64(high<<(64-shift) | low>>shift), unit(low << (64 - shift))}
	default:
		return Mean{int64(high >> (shift - 64)), unit(high<<(128-shift) | low>>(shift-64))}
	}
}

// unit reads a word as a binary fraction.
func unit(word uint64) float64 { return float64(float64(int64(word>>1)) * 0x1p-63) }

// Float returns the nearest float64.
func (m Mean) Float() float64 { return float64(m.Floor) + m.Fraction }

// Distance returns j - m.
func (m Mean) Distance(j int64) float64 { return float64(j-m.Floor) - m.Fraction }
