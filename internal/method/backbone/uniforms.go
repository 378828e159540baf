package backbone

import (
	"math/bits"

	"github.com/randgen-go/randgen/internal/base/stream"
)

// uniforms fills values with independent uniform integers in [0, n).
//
// A word gives an integer below a power of n, and multiplying it by n again and
// again yields that integer's digits without a division: Brackett-Rozinsky and
// Lemire, "Batched ranged random integer generation" (2024). A batch of words
// gives its first digits, then its second ones, which suits vector registers.
func (d *dice) uniforms(values []int32, n uint32) {
	if n == 1 {
		clear(values)
		return
	}
	digits, power := digitsInWord(uint64(n))
	for least := -power % power; len(values) > 0; {
		words := d.Take(min(batchWords, (len(values)+digits-1)/digits))
		// Peeling ends with the products that sift would test, so it can often show that all pass.
		if least >= oftenRejects || d.peel(values, words, n, digits) <= uint32(least>>32) {
			words = words[:chosen.sift(words, power, least)]
			d.peel(values, words, n, digits)
		}
		values = values[min(digits*len(words), len(values)):]
	}
}

// If products below oftenRejects are rejected, about one batch in five has such a word.
const oftenRejects = 1 << 55

// peel is that of the kernels, but drops the digits for which values has no room.
func (d *dice) peel(values []int32, words []uint64, n uint32, rows int) (lowest uint32) {
	if rows*len(words) <= len(values) {
		return kernelsFor(words).peel(values, words, uint64(n), rows)
	}
	d.digits = stream.Room(d.digits, rows*len(words))
	lowest = kernelsFor(words).peel(d.digits, words, uint64(n), rows)
	copy(values, d.digits)
	return lowest
}

// digitsInWord returns the greatest power of n up to 2^60, so that at most one
// word in 16 is rejected, but at least the square.
func digitsInWord(n uint64) (digits int, power uint64) {
	for digits, power = 2, n*n; ; digits++ {
		high, next := bits.Mul64(power, n)
		if high > 0 || next > 1<<60 {
			return digits, power
		}
		power = next
	}
}
