package numeric

import (
	"math"
	"slices"
)

// A Tail describes a Poisson variable X along a walk start, start+step, ...
// with step +1 or -1. Its table grows with the walk, so no tail is cut off.
//
// The odds t(j) that X lies beyond j rather than at j obey
//
//	t(j) = r(j) (1 + t(j+step)),  r(j) = P(X = j+step) / P(X = j).
//
// All terms are positive, so from the far end inward errors only shrink.
type Tail struct {
	lambda      float64
	start, step int64
	room        int64     // the number of steps to the last value
	odds        []float64 // odds[i] = t(start + i*step)
}

// Reset starts a walk for the given mean, and tabulates its first length steps.
// The density at start must be within a factor 1e300 of the density beyond.
func (t *Tail) Reset(lambda float64, start, step int64, length int) {
	t.ResetWithin(lambda, start, step, math.MaxInt64, length)
}

// ResetWithin is [Tail.Reset] for an X restricted to lie at most room steps on.
func (t *Tail) ResetWithin(lambda float64, start, step, room int64, length int) {
	t.lambda, t.start, t.step, t.room, t.odds = lambda, start, step, room, t.odds[:0]
	t.extend(length)
}

// Value returns the value at which the walk stands after i steps.
func (t *Tail) Value(i int) int64 { return t.start + int64(i)*t.step }

// Beyond returns P(X lies beyond j) / P(X = j), for j = Value(i) >= 0.
func (t *Tail) Beyond(i int) float64 {
	for i >= len(t.odds) {
		t.extend(len(t.odds)/4 + 4)
	}
	return t.odds[i]
}

// Stop returns P(X = j | X lies at or beyond j), for j = Value(i) >= 0.
func (t *Tail) Stop(i int) Prob { return Odds(1, t.Beyond(i)) }

// ratio returns r(j) for j = Value(i).
func (t *Tail) ratio(i int) float64 {
	if int64(i) >= t.room {
		return 0
	}
	if t.step > 0 {
		return t.lambda / float64(t.Value(i)+1)
	}
	return float64(max(t.Value(i), 0)) / t.lambda
}

func (t *Tail) extend(length int) {
	first := len(t.odds)
	t.odds = slices.Grow(t.odds, length)[:first+length]

	// Start so far out that the start is forgotten by the table's last entry.
	far := len(t.odds)
	for influence := 1.0; influence > 0x1p-60; far++ {
		influence *= t.ratio(far)
	}
	odds := 0.0
	for i := far - 1; i >= first; i-- {
		r := t.ratio(i)
		odds = r + float64(r*odds)
		if i < len(t.odds) {
			t.odds[i] = odds
		}
	}
}

// PoissonOutside returns the probability that a Poisson variable lies outside
// least..most, a range that holds its mean lambda.
func PoissonOutside(lambda float64, least, most int64) float64 {
	var tail Tail
	beyond := func(limit, step int64) float64 {
		density := Exp(LogPoisson(limit, Product(1, lambda)))
		if density == 0 {
			return 0
		}
		tail.Reset(lambda, limit, step, 1)
		return float64(density * tail.Beyond(0))
	}
	return beyond(max(least, 0), -1) + beyond(most, +1)
}
