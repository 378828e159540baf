package measure

import (
	"math/big"
	"math/bits"
)

const (
	// maxValues bounds the values, or the ranges of values, that a tally counts.
	maxValues     = 1 << 16
	bytesPerValue = 100 // in a map as it grows, and in the summary
)

// A tally pools the values of a measure. All of it is in integers, so it does not
// depend on their order, or on how they were shared out and merged.
type tally struct {
	samples      int64
	min, max     int64
	sum, squares wide

	// counts[v] is for the values v to v+width-1. The width is the least power of ten
	// that leaves at most maxValues counts. Each range lies within one of the next
	// width, so widening early loses nothing that the whole would have kept.
	counts map[int64]int64
	width  int64
}

func (t *tally) add(value int64) {
	t.extend(value, value)
	t.samples++
	t.sum.add(wide{uint64(value)})
	high, low := bits.Mul64(uint64(value), uint64(value))
	t.squares.add(wide{low, high})
	t.count(value, 1)
}

func (t *tally) merge(other *tally) {
	if other.samples == 0 {
		return
	}
	t.extend(other.min, other.max)
	t.samples += other.samples
	t.sum.add(other.sum)
	t.squares.add(other.squares)
	for t.width < other.width {
		t.widen()
	}
	for value, count := range other.counts {
		t.count(value, count)
	}
}

func (t *tally) extend(least, most int64) {
	if t.samples == 0 {
		*t = tally{min: least, max: most, counts: map[int64]int64{}, width: 1}
	}
	t.min, t.max = min(t.min, least), max(t.max, most)
}

func (t *tally) count(value, count int64) {
	for t.counts[value-value%t.width] += count; len(t.counts) > maxValues; {
		t.widen()
	}
}

func (t *tally) widen() {
	narrow := t.counts
	t.counts, t.width = map[int64]int64{}, 10*t.width
	for value, count := range narrow {
		t.counts[value-value%t.width] += count
	}
}

// A wide number has three words, the lowest first. It holds the sum of 2^63 squares.
type wide [3]uint64

func (w *wide) add(other wide) {
	var carry uint64
	for i := range w {
		w[i], carry = bits.Add64(w[i], other[i], carry)
	}
}

func (w wide) big() *big.Int {
	value := new(big.Int)
	for i := range w {
		value.Lsh(value, 64).Or(value, new(big.Int).SetUint64(w[len(w)-1-i]))
	}
	return value
}
