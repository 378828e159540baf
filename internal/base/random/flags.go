package random

// Flags sets each flag with probability exactly p.
func (r *Recycler) Flags(flags []bool, p float64) {
	if p != 0.5 {
		for i := range flags {
			flags[i] = r.Bernoulli(p)
		}
		return
	}
	for ; len(flags) > 0; flags = flags[min(len(flags), 64):] {
		Unpack(flags, r.Bits(min(len(flags), 64)))
	}
}

// Unpack sets the first 64 flags, or as many as there are, to the bits of a word.
func Unpack(flags []bool, word uint64) {
	for flags = flags[:min(len(flags), 64)]; len(flags) >= 4; flags, word = flags[4:], word>>4 {
		*(*[4]bool)(flags) = nibbles[word%16]
	}
	for i := range flags {
		flags[i] = word>>i&1 == 1
	}
}

var nibbles = func() (table [16][4]bool) {
	for i := range 64 {
		table[i/4][i%4] = i/4>>(i%4)&1 == 1
	}
	return table
}()

// MarkSubset writes mark into a uniform subset of count cells, none of which
// holds it yet, by Floyd's algorithm.
func MarkSubset[T comparable](r *Recycler, cells []T, count int, mark T) {
	for last := len(cells) - count; last < len(cells); last++ {
		i := int(r.Below(uint64(last + 1)))
		if cells[i] == mark {
			i = last
		}
		cells[i] = mark
	}
}
