package nfa

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/base/random"
)

// A cellDrawer draws uniform sets of numbers, in linear time and with integers only.
type cellDrawer struct {
	list []uint64 // the sets so far, each in ascending order

	// A set is sparse if there are at least so many numbers for each member. It is
	// part of the seeded output.
	sparseFrom uint64

	fetched uint64 // keeps the loads that bring a batch's slots into the cache
}

// pollEvery is the number of steps between two looks at the context.
const pollEvery = 1 << 14

// reset empties the list, and makes room for sets of a total and a largest size.
func (d *cellDrawer) reset(total, largest int) {
	d.list = memory.Resize(d.list, total+largest/2+batchSize)[:0]
}

// draw appends a uniform set of count numbers below cells.
func (d *cellDrawer) draw(ctx context.Context, src *random.Source, count int, cells uint64) error {
	if count > 0 && cells/uint64(count) >= d.sparseFrom {
		return d.drawSparse(ctx, src, count, cells)
	}
	// Selection sampling: Knuth's Algorithm 3.4.2S.
	for cell := uint64(0); count > 0; cell++ {
		if cell%pollEvery == 0 && src.Err(ctx) != nil {
			return src.Err(ctx)
		}
		if src.Below(cells-cell) < uint64(count) {
			d.list, count = append(d.list, cell), count-1
		}
	}
	return nil
}

const vacant = math.MaxUint64

// drawSparse draws numbers until count are distinct. They go into a hash table
// whose hash ascends with the number, and whose runs are kept in order, so that it
// ends up sorted.
func (d *cellDrawer) drawSparse(ctx context.Context, src *random.Source, count int, cells uint64) error {
	first, slots := len(d.list), uint64(count+count/2)
	for range slots {
		d.list = append(d.list, vacant)
	}
	scale := math.MaxUint64 / cells
	home := func(cell uint64) int {
		slot, _ := bits.Mul64(cell*scale, slots)
		return first + int(slot)
	}
	var buffer [batchSize]uint64
	for count > 0 && src.Err(ctx) == nil {
		batch := buffer[:min(count, batchSize)]
		for i := range batch {
			batch[i] = src.Below(cells)
		}
		for _, cell := range batch {
			d.fetched ^= d.list[home(cell)]
		}
		for _, cell := range batch {
			if d.insert(cell, home(cell)) {
				count--
			}
		}
	}
	d.list = d.list[:first+len(slices.DeleteFunc(d.list[first:], func(cell uint64) bool { return cell == vacant }))]
	return src.Err(ctx)
}

// insert puts a number in its place, from a slot on, and reports whether it is new.
func (d *cellDrawer) insert(cell uint64, slot int) bool {
	for slot < len(d.list) && d.list[slot] < cell {
		slot++
	}
	if slot < len(d.list) && d.list[slot] == cell {
		return false
	}
	for ; cell != vacant; slot++ {
		if slot == len(d.list) {
			d.list = append(d.list, vacant)
		}
		d.list[slot], cell = cell, d.list[slot]
	}
	return true
}
