package backbone

import (
	"math/bits"
	"slices"

	"github.com/randgen-go/randgen/internal/base/stream"
)

// arrange puts the cells of a chunk in uniform order. It leaves the backbone in
// d.opens, and the places of the missing cells in d.missing.
//
// In a large sample nearly every block that opens in a chunk has one cell there, so
// the backbone is nearly a uniform subset, which is drawn 64 cells at a time.
func (t *thinning) arrange(d *dice, chunk int64) {
	start, end := t.marks[chunk], t.marks[chunk+1]
	length, openings := int(end.cells-start.cells), t.openings[start.openings:end.openings]
	d.opens, d.taken = d.opens.emptied(length), d.taken.emptied(length)
	singles, dealt := 0, int(end.missing-start.missing)
	for i, blocks := range openings {
		if i == 0 {
			singles = int(blocks)
		} else {
			dealt += (i + 1) * int(blocks)
		}
	}
	var places hand
	if dealt > length/2 { // free places would be slow to find
		dealt, singles = dealt+singles, 0
	}
	if dealt > 0 {
		places = d.deal(length, dealt)
	}
	if singles > 0 {
		for _, place := range places {
			d.taken.flip(uint32(place))
		}
		d.subset(d.opens, d.taken, length, length-dealt, singles)
	}
	d.arranged, d.missing, places = true, places[:end.missing-start.missing], places[end.missing-start.missing:]
	// The singles come last, and get places here only if they were dealt.
	for size := len(openings); len(places) > 0; size-- {
		count := size * int(openings[size-1])
		places[:count].flipFirsts(d.opens, size)
		places = places[count:]
	}
}

// noneLate reports whether each cell of a backbone is in the row of an open state.
// It leaps to the end of the rows that are known to be so.
func (s shape) noneLate(opens bitmap, before int64, length int, opened int64) bool {
	for known := 0; s.late(before+int64(length)-1, opened); {
		if s.late(before+int64(known), opened) {
			return false
		}
		end := int(opened*s.letters - before)
		opened, known = opened+int64(opens.countIn(known, end)), end
	}
	return true
}

func (t *thinning) fill(d *dice, chunk int64, cells []int32) bool {
	opened, rest := t.marks[chunk].opened, cells
	if !d.arranged {
		t.arrange(d, chunk)
	}
	if opened == t.marks[chunk+1].opened {
		d.uniforms(cells, uint32(opened))
	} else {
		// Shorter segments have fewer values to draw again, and longer ones less set-up.
		for opens := range slices.Chunk(d.opens, min(len(d.opens)/8+1, 32)) {
			segment := rest[:min(len(rest), 64*len(opens))]
			opened, rest = d.weave(segment, opens, opened), rest[len(segment):]
		}
	}
	for _, place := range d.missing {
		cells[place] = Missing
	}
	return int64(t.marks[chunk].opened) == t.blocks
}

// weave numbers the cells that open a block, lets the others repeat one, and returns
// how many blocks are then open.
//
// All repeats are drawn below that number, so that a word serves several. One that
// names a block which is not yet open is drawn again, among those that are.
func (d *dice) weave(cells []int32, opens bitmap, opened int32) int32 {
	opening := opens.count()
	repeats, whole := len(cells)-opening, len(cells)/64
	d.values, d.early = stream.Room(d.values, repeats+spare), stream.Room(d.early, len(opens))
	d.uniforms(d.values[:repeats], uint32(opened)+uint32(opening))
	after := chosen.weave(cells[:64*whole], d.values, opens[:whole], d.early, opened)
	if whole < len(opens) {
		after = weave(cells[64*whole:], d.values[64*whole-int(after-opened):], opens[whole:], d.early[whole:], after)
	}
	for i, early := range d.early {
		for ; early != 0; early &= early - 1 {
			cell := &cells[64*i+bits.TrailingZeros64(early)]
			*cell = int32(d.below(uint32(*cell)))
		}
	}
	return after
}
