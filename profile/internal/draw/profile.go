package draw

import (
	"math/bits"
	"slices"
)

// An Entry says that Count values have a preimage of Size elements.
type Entry struct{ Size, Count int64 }

// A Profile lists the sizes that occur, in ascending order.
type Profile []Entry

// Surjective reports whether no preimage is empty.
func (p Profile) Surjective() bool { return len(p) == 0 || p[0].Size > 0 }

// Within reports whether all sizes of a profile that is not empty are in least..most.
func (p Profile) Within(least, most int64) bool {
	return p[0].Size >= least && p[len(p)-1].Size <= most
}

// AppendRuns sorts sizes and appends their profile to p.
func AppendRuns(p Profile, sizes []int64) Profile {
	slices.Sort(sizes)
	distinct := 0
	for i := range sizes {
		if i == 0 || sizes[i] != sizes[i-1] {
			distinct++
		}
	}
	p = slices.Grow(p, distinct)
	for i, size := range sizes {
		if i == 0 || size != sizes[i-1] {
			p = append(p, Entry{Size: size})
		}
		p[len(p)-1].Count++
	}
	return p
}

// A Budget is a number of elements yet to be placed.
type Budget int64

// Spend takes size*count from b and reports whether there was enough. The
// product may pass 2^63.
func (b *Budget) Spend(size, count int64) bool {
	high, low := bits.Mul64(uint64(size), uint64(count))
	if high != 0 || low > uint64(*b) {
		return false
	}
	*b -= Budget(low)
	return true
}
