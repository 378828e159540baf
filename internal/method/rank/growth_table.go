package rank

import (
	"context"
	"math/big"
	"math/bits"
)

// A growthTable holds the numbers of ways to finish, for every stride-th cell.
//
// All of them would take 200 MB for the partitions of 1,000. But one sequence
// opens at most stride values between two kept cells, so a window recomputes the
// small triangle of numbers that it can meet there.
type growthTable struct {
	Growth
	stride int
	kept   [][]big.Int // the band of each kept cell
}

const (
	smallTable = 8 << 20 // bytes; a table is thinned until it is this small,
	maxStride  = 64      // or has this stride
)

// numberBytes bounds the memory of a number of ways to fill so many cells.
func (g *Growth) numberBytes(cells int) int64 {
	const overhead = 80 // of a big.Int, with its spare words
	choices := uint64(max(g.Most, g.Names)+1) * uint64(g.weight())
	return overhead + int64(cells)*int64(bits.Len64(choices))/8
}

// layout returns the stride, and a bound on the memory of the table.
func (g *Growth) layout() (stride int, bytes int64) {
	for cell := range g.Length + 1 {
		least, most := g.band(cell)
		bytes += int64(most-least+1) * g.numberBytes(g.Length-cell)
	}
	thinning := min(bytes/smallTable+1, maxStride)
	return int(thinning), bytes/thinning + 24*int64(g.Length) + 2*int64(g.Most+2)*g.numberBytes(g.Length)
}

// Bytes bounds the memory of the table, which all Rankers of g share, and of
// each of them. Both are 0 if g fails [Growth.Check].
func (g Growth) Bytes() (shared, each int64) {
	if g.Check() != nil {
		return 0, 0
	}
	stride, shared := g.layout()
	return shared, int64(stride*min(stride, g.Most+1)+16)*g.numberBytes(g.Length) + 8*int64(g.Length)
}

// newTable computes the numbers of ways to finish from the last cell to the first.
func (g Growth) newTable(ctx context.Context) (*growthTable, error) {
	t := &growthTable{Growth: g, kept: make([][]big.Int, g.Length+1)}
	t.stride, _ = g.layout()
	ways := make([]big.Int, g.Most+2)
	var c calculator
	for cell := g.Length; cell >= 0; cell-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		least, most := g.band(cell)
		for open := least; open <= most; open++ {
			if cell == g.Length {
				ways[open].SetInt64(1)
			} else {
				g.step(&c, &ways[open], open, &ways[open], &ways[open+1])
			}
		}
		if cell%t.stride == 0 || cell == g.Length {
			t.kept[cell] = clone(ways[least : most+1])
		}
	}
	return t, nil
}

// A window follows one sequence through a table.
type window struct {
	*growthTable
	calculator
	triangle [][]big.Int // by cells since the last kept one, and values opened since
	base     int         // the values that were open there
	values   []int32
}

func newWindow(t *growthTable) window {
	w := window{growthTable: t, triangle: make([][]big.Int, t.stride), values: make([]int32, t.Length)}
	for i := 1; i < t.stride; i++ {
		w.triangle[i] = make([]big.Int, min(i, t.Most)+1)
	}
	return w
}

// Len is that of [Unranker].
func (w *window) Len() *big.Int { return &w.kept[0][0] }

// ways returns the number of ways to finish from a cell, with so many values open.
func (w *window) ways(cell, open int) *big.Int {
	switch least, most := w.band(cell); {
	case open < least || open > most:
		return zero
	case w.kept[cell] != nil:
		return &w.kept[cell][open-least]
	}
	return &w.triangle[cell%w.stride][open-w.base]
}

// enter returns the number of ways to finish after a cell that repeats a value,
// and after one that opens a value. Cells must be entered in order.
func (w *window) enter(ctx context.Context, cell, open int) (same, more *big.Int, err error) {
	if w.kept[cell] != nil {
		w.base = open
		for i := min(w.stride, w.Length-cell) - 1; i > 0; i-- {
			least, most := w.band(cell + i)
			for m := max(least, open); m <= min(most, open+i); m++ {
				w.step(&w.calculator, &w.triangle[i][m-open], m, w.ways(cell+i+1, m), w.ways(cell+i+1, m+1))
			}
		}
		err = ctx.Err()
	}
	return w.ways(cell+1, open), w.ways(cell+1, open+1), err
}
