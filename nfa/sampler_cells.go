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
}

// pollEvery is the number of steps between two looks at the context.
const pollEvery = 1 << 14

// reset empties the list, and makes room for sets of a total and a largest size.
func (d *cellDrawer) reset(total, largest int) {
	d.list = memory.Resize(d.list, total+largest/2+64)[:0]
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

// drawSparse draws numbers until count are distinct. They go into a hash table
// whose hash ascends with the number, and whose runs are kept in order, so that it
// ends up sorted.
func (d *cellDrawer) drawSparse(ctx context.Context, src *random.Source, count int, cells uint64) error {
	const vacant = math.MaxUint64
	first, slots := len(d.list), uint64(count+count/2)
	for range slots {
		d.list = append(d.list, vacant)
	}
	scale := math.MaxUint64 / cells
	for drawn := 0; count > 0; drawn++ {
		if drawn%pollEvery == 0 && src.Err(ctx) != nil {
			return src.Err(ctx)
		}
		cell := src.Below(cells)
		home, _ := bits.Mul64(cell*scale, slots)
		slot := first + int(home)
		for slot < len(d.list) && d.list[slot] < cell {
			slot++
		}
		if slot < len(d.list) && d.list[slot] == cell {
			continue
		}
		for count--; cell != vacant; slot++ {
			if slot == len(d.list) {
				d.list = append(d.list, vacant)
			}
			d.list[slot], cell = cell, d.list[slot]
		}
	}
	d.list = d.list[:first+len(slices.DeleteFunc(d.list[first:], func(cell uint64) bool { return cell == vacant }))]
	return nil
}
