package random

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// A Recycler draws exactly uniform integers and keeps the randomness that a
// draw leaves over, after Draper and Saad, "Efficient online random sampling
// via randomness recycling" (arXiv 2505.18879).
type Recycler struct {
	Source
	value, span uint64 // value is uniform below span
	spare       uint64 // unread bits of the last word, at the top
	spares      int
}

// Reset points r at src and forgets the kept randomness. It reports a nil src.
func (r *Recycler) Reset(src rand.Source) error {
	r.value, r.span, r.spares = 0, 1, 0
	return r.Source.Reset(src)
}

// Bits returns count fair bits, for count <= 64.
func (r *Recycler) Bits(count int) uint64 {
	result := uint64(0)
	if count > r.spares {
		count -= r.spares
		result = r.spare >> (64 - r.spares) << count
		r.spare, r.spares = r.Uint64(), 64
	}
	result |= r.spare >> (64 - count)
	r.spare, r.spares = r.spare<<count, r.spares-count
	return result
}

// Below returns a uniform integer in [0, n), for 0 < n <= 2^63.
func (r *Recycler) Below(n uint64) uint64 {
	for {
		room := bits.LeadingZeros64(r.span)
		value, span := r.value<<room|r.Bits(room), r.span<<room
		if value/n < span/n {
			r.value, r.span = value/n, span/n
			return value % n
		}
		r.value, r.span = value%n, span%n
	}
}

// Bernoulli returns true with probability exactly p, for 0 <= p <= 1. It
// compares fair bits with the binary digits of p, two on average.
func (r *Recycler) Bernoulli(p float64) bool {
	for p > 0 && p < 1 {
		digit := math.Floor(p + p)
		if r.Bits(1) != uint64(digit) {
			return digit == 1
		}
		p = float64(p+p) - digit
	}
	return p == 1
}
