package backbone

import "math/bits"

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
		words := d.words[:min(len(d.words), (len(values)+digits-1)/digits)]
		d.Fill(words)
		words = words[:chosen.sift(words, power, least)]
		for range digits {
			count := min(len(words), len(values))
			chosen.peel(values[:count], words, uint64(n))
			values = values[count:]
		}
	}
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
