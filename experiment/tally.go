package experiment

import (
	"cmp"
	"iter"
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// MaxCounts bounds the values, or the ranges of values, that a [Tally] counts.
const MaxCounts = 1 << 16

// A Tally pools the values of a measure, in bounded memory. All of it is in integers,
// so it does not depend on their order, or on how they were shared out and merged.
// The zero Tally is empty.
type Tally struct {
	samples      int64 // that have a value
	without      int64
	min, max     int64
	sum, squares wide

	// counts[v] is for the values v to v+width-1. The width is the least power of ten
	// that leaves at most MaxCounts counts. Each range lies within one of the next
	// width, so widening early loses nothing that the whole would have kept.
	counts map[int64]int64
	width  int64

	// Most measures keep to a few values, which an array counts several times faster.
	// If near[i] is not 0, the value base+i is in counts, which lacks near[i]-1 of it.
	near []int64
	base int64
}

// nearValues is the length of near, and the number of samples that earn a Tally one.
const nearValues = 1 << 10

// Add pools one more value.
func (t *Tally) Add(value int64) {
	t.extend(value, value)
	t.samples++
	sign := uint64(value >> 63)
	t.sum.add(wide{uint64(value), sign, sign})
	size := uint64(value) ^ sign - sign
	high, low := bits.Mul64(size, size)
	t.squares.add(wide{low, high})
	if t.samples == nearValues && t.width == 1 {
		t.near, t.base = make([]int64, nearValues), value-nearValues/2
	}
	if i := uint64(value - t.base); i < uint64(len(t.near)) {
		t.near[i]++
		if t.near[i] > 1 {
			return
		}
	}
	t.count(value, 1)
}

// AddMeasured is Add for a number in a row of measures, where -1 stands for no value, as when
// an automaton has no reset word. Such a sample is only counted.
func (t *Tally) AddMeasured(value int64) {
	if value == -1 {
		t.without++
	} else {
		t.Add(value)
	}
}

// rows counts the samples with a value and those without.
func (t *Tally) rows() int64 { return t.samples + t.without }

// all yields each value with its count.
func (t *Tally) all() iter.Seq2[int64, int64] {
	return func(yield func(int64, int64) bool) {
		for value, count := range t.counts {
			if i := uint64(value - t.base); i < uint64(len(t.near)) {
				count += max(t.near[i]-1, 0)
			}
			if !yield(value, count) {
				return
			}
		}
	}
}

// Merge pools all the values of another Tally.
func (t *Tally) Merge(other *Tally) {
	t.without += other.without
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
	for value, count := range other.all() {
		t.count(value, count)
	}
}

func (t *Tally) extend(least, most int64) {
	if t.samples == 0 {
		*t = Tally{without: t.without, min: least, max: most, counts: map[int64]int64{}, width: 1}
	}
	t.min, t.max = min(t.min, least), max(t.max, most)
}

func (t *Tally) count(value, count int64) {
	t.counts[t.rangeOf(value)] += count
	for len(t.counts) > MaxCounts {
		t.widen()
	}
}

func (t *Tally) widen() {
	narrow := *t
	t.counts, t.width, t.near = map[int64]int64{}, 10*t.width, nil
	for value, count := range narrow.all() {
		t.counts[t.rangeOf(value)] += count
	}
}

// rangeOf rounds a value down to a multiple of the width, as far as an int64 goes.
func (t *Tally) rangeOf(value int64) int64 {
	if t.width == 1 {
		return value
	}
	rest := value % t.width
	if rest < 0 {
		return max(value-rest, math.MinInt64+t.width) - t.width
	}
	return value - rest
}

// A wide number has three words in two's complement, the lowest first. It holds the
// sum of 2^63 squares.
type wide [3]uint64

func (w *wide) add(other wide) {
	var carry uint64
	w[0], carry = bits.Add64(w[0], other[0], 0)
	w[1], carry = bits.Add64(w[1], other[1], carry)
	w[2] += other[2] + carry
}

func (w wide) big() *big.Int {
	value := big.NewInt(int64(w[2]))
	for _, word := range []uint64{w[1], w[0]} {
		value.Lsh(value, 64).Add(value, new(big.Int).SetUint64(word))
	}
	return value
}

// A Summary describes the values of one measure.
type Summary struct {
	Samples  int64 // that have a value
	Without  int64 // the others, which are in none of the figures
	Min, Max int64
	Mean     *big.Rat // nil without a sample
	// SD is the standard deviation of the values, and StdErr that of their mean. They
	// are NaN where too few samples leave them open.
	SD, StdErr float64

	// Counts ascends by value. Each stands for Width values from its own on. Width is
	// 1, or the least power of ten that leaves at most [MaxCounts] of them.
	Counts []Count
	Width  int64

	// Median, Q1 and Q3 are the least values that a half, a quarter and three quarters
	// of the samples do not exceed. Each may be too low by less than Width.
	Median, Q1, Q3 int64
}

// A Count says how many samples had a value.
type Count struct{ Value, Samples int64 }

// Summary takes the values for random samples, so SD divides by their number less one.
func (t *Tally) Summary() Summary {
	s := t.describe()
	if t.samples > 1 {
		variance := t.variance(t.samples - 1)
		s.SD, s.StdErr = math.Sqrt(variance), math.Sqrt(variance/float64(t.samples))
	}
	return s
}

// ExactSummary takes the values for those of a whole class, each object once. SD
// divides by their number, and the mean has no sampling error.
func (t *Tally) ExactSummary() Summary {
	s := t.describe()
	if t.samples > 0 {
		s.SD, s.StdErr = math.Sqrt(t.variance(t.samples)), 0
	}
	return s
}

func (t *Tally) describe() Summary {
	s := Summary{
		Samples: t.samples, Without: t.without, Min: t.min, Max: t.max, SD: math.NaN(), StdErr: math.NaN(),
		Counts: make([]Count, 0, len(t.counts)), Width: max(t.width, 1),
	}
	for value, count := range t.all() {
		s.Counts = append(s.Counts, Count{value, count})
	}
	slices.SortFunc(s.Counts, func(a, b Count) int { return cmp.Compare(a.Value, b.Value) })
	if t.samples > 0 {
		s.Mean = new(big.Rat).SetFrac(t.sum.big(), big.NewInt(t.samples))
		s.Q1, s.Median, s.Q3 = s.quartile(1), s.quartile(2), s.quartile(3)
	}
	return s
}

// quartile returns the least value, or start of a range, that so many quarters of the samples do not exceed.
func (s Summary) quartile(quarters int64) int64 {
	wanted := s.Samples/4*quarters + (s.Samples%4*quarters+3)/4 // rounded up, without overflow
	i := 0
	for ; wanted > s.Counts[i].Samples; i++ {
		wanted -= s.Counts[i].Samples
	}
	return max(s.Counts[i].Value, s.Min)
}

// variance divides the squared distances from the mean. In floating point, the
// squares of values near 10^18 would cancel.
func (t *Tally) variance(divisor int64) float64 {
	n, sum := big.NewInt(t.samples), t.sum.big()
	spread := new(big.Int).Mul(n, t.squares.big())
	spread.Sub(spread, sum.Mul(sum, sum))
	variance, _ := new(big.Rat).SetFrac(spread, n.Mul(n, big.NewInt(divisor))).Float64()
	return variance
}
