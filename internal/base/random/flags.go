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
		word := r.Bits(min(len(flags), 64))
		for i := range min(len(flags), 64) {
			flags[i] = word>>i&1 == 1
		}
	}
}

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
