package draw

import (
	"slices"

	"github.com/randgen-go/randgen/internal/base/memory"
)

// A Tally sums profiles whose sizes lie close together. It grows to take any size.
type Tally struct {
	low    int64
	counts []int64 // counts[i] belongs to size low+i
}

// Reset empties t and makes room for the sizes within reach of centre.
func (t *Tally) Reset(centre, reach int64) {
	t.low = max(0, centre-reach)
	t.counts = memory.Resize(t.counts, int(centre-t.low+reach+1))
	clear(t.counts)
}

// Add counts more values of a size.
func (t *Tally) Add(size, count int64) {
	if uint64(size-t.low) >= uint64(len(t.counts)) {
		t.widen(size)
	}
	t.counts[size-t.low] += count
}

// widen takes in a size and some beyond it, since a walk goes on outward.
func (t *Tally) widen(size int64) {
	length := int64(len(t.counts))
	var before, after int64
	if slack := length / 16; size < t.low {
		before = min(t.low, t.low-size+slack)
	} else {
		after = size - t.low - length + 1 + slack
	}
	t.counts = slices.Grow(t.counts, int(before+after))[:before+length+after]
	copy(t.counts[before:], t.counts[:length])
	clear(t.counts[:before])
	clear(t.counts[before+length:])
	t.low -= before
}

// AppendTo appends the sum to p.
func (t *Tally) AppendTo(p Profile) Profile {
	entries := 0
	for _, count := range t.counts {
		entries += int(min(count, 1))
	}
	p = slices.Grow(p, entries)
	for i, count := range t.counts {
		if count > 0 {
			p = append(p, Entry{t.low + int64(i), count})
		}
	}
	return p
}
