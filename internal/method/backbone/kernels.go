package backbone

import "math/bits"

// kernels are the inner loops. Every set gives the output of the Go twins below.
type kernels struct {
	name  string
	sift  func(words []uint64, power, least uint64) (kept int)
	peel  func(digits []int32, words []uint64, n uint64)
	weave func(cells, values []int32, opens uint64, opened int32) (early uint64)
}

var twins = kernels{"go", sift, peel, weave}

// chosen is the fastest set that this processor runs.
var chosen = supported()[0]

// sift moves to the front the words whose product with power, modulo 2^64, is at
// least least. It leaves the rest unspecified.
func sift(words []uint64, power, least uint64) (kept int) {
	for _, word := range words {
		if word*power >= least {
			words[kept] = word
			kept++
		}
	}
	return kept
}

// peel multiplies a word by n < 2^32 for each digit, which gets the overflow.
func peel(digits []int32, words []uint64, n uint64) {
	for i, word := range words[:len(digits)] {
		digit, rest := bits.Mul64(word, n)
		digits[i], words[i] = int32(digit), rest
	}
}

// weave fills up to 64 cells. Those with a bit in opens are numbered from opened,
// and the others take values in turn, of which there must be one to spare. It
// returns a bit for each cell that took a value of at least opened.
func weave(cells, values []int32, opens uint64, opened int32) (early uint64) {
	next, block, rest := 0, opened, opens
	for i := range cells {
		value, bit := values[next], rest&1
		if bit == 1 { // a conditional move
			value = block
		}
		cells[i], block, next, rest = value, block+int32(bit), next+int(bit^1), rest>>1
	}
	for i, value := range values[:next] {
		if value >= opened {
			repeats := ^opens
			for range i {
				repeats &= repeats - 1
			}
			early |= repeats & -repeats
		}
	}
	return early
}
