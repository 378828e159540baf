package backbone

import (
	"math"
	"math/bits"
)

// kernels are the inner loops. Every set gives the output of the Go twins below. But peel
// and tilt may need [lanes] words or more, and weave all 64 cells of each word.
type kernels struct {
	name  string
	sift  func(words []uint64, power, least uint64) (kept int)
	peel  func(digits []int32, words []uint64, n uint64, rows int) (lowest uint32)
	tilt  func(coins, fair []uint64, digit uint64)
	weave func(cells, values []int32, opens, early []uint64, opened int32) (after int32)
}

const (
	lanes = 8  // the words that a kernel takes in a step
	spare = 16 // the values that weave may load beyond its last
)

var twins = kernels{"go", sift, peel, tilt, weave}

// chosen is the fastest set that this processor runs.
var chosen = supported()[0]

// kernelsFor returns the fastest set that takes so many words.
func kernelsFor(words []uint64) *kernels {
	if len(words) < lanes {
		return &twins
	}
	return &chosen
}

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

// peel multiplies the words by n < 2^32 for each of one or more rows of digits. A
// row has a digit for each word, which is the overflow. The words stay as they were.
// It returns the least high half of their last products.
func peel(digits []int32, words []uint64, n uint64, rows int) (lowest uint32) {
	digits, lowest = digits[:rows*len(words)], math.MaxUint32
	for i, word := range words {
		for at := uint(i); at < uint(len(digits)); at += uint(len(words)) {
			var digit uint64
			digit, word = bits.Mul64(word, n)
			digits[at] = int32(digit)
		}
		lowest = min(lowest, uint32(word>>32))
	}
	return lowest
}

// tilt replaces each bit of coins with the majority of three: that bit, a fair bit, and a
// bit of digit. Doing so twice changes nothing.
func tilt(coins, fair []uint64, digit uint64) {
	for i, word := range fair[:len(coins)] {
		coins[i] = coins[i]&word | (coins[i]|word)&digit
	}
}

// weave numbers the cells that have a bit in opens from opened on, and returns the next
// number. The others take values in turn. If a value is not below the next number, its
// cell gets that number, and a bit in early. [spare] more values must follow the last
// that is taken, and no value may be negative.
func weave(cells, values []int32, opens, early []uint64, opened int32) (after int32) {
	next := 0
	for i, word := range opens {
		run, flagged := cells[64*i:min(64*i+64, len(cells))], uint64(0)
		for j := range run {
			value, bit := values[next], word&1
			if value >= opened {
				value, flagged = opened, flagged|(bit^1)<<(j&63)
			}
			if bit == 1 { // a conditional move
				value = opened
			}
			run[j], opened, next, word = value, opened+int32(bit), next+int(bit^1), word>>1
		}
		early[i] = flagged
	}
	return opened
}
