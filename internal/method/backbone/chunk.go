package backbone

import (
	"math/bits"
	"slices"

	"github.com/randgen-go/randgen/internal/base/stream"
)

// arrange puts the cells of a chunk in uniform order. It leaves the backbone in
// d.opens, and returns the places of the missing cells.
//
// In a large sample nearly every block that opens in a chunk has one cell there, so
// the backbone is nearly a uniform subset, which is drawn 64 cells at a time.
func (t *thinning) arrange(d *dice, chunk int64) (missing deck) {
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
	var places deck
	if dealt > length/2 { // free places would be slow to find
		dealt, singles = dealt+singles, 0
	}
	if dealt > 0 {
		d.newDeck(length)
		places = d.deal(dealt)
	}
	if singles > 0 {
		for _, place := range places {
			d.taken.flip(uint32(place))
		}
		d.subset(d.opens, d.taken, length, length-dealt, singles)
	}
	missing, places = places[:end.missing-start.missing], places[end.missing-start.missing:]
	// The singles come last, and get places here only if they were dealt.
	for size := len(openings); len(places) > 0; size-- {
		for range openings[size-1] {
			d.opens.flip(places[:size].first())
			places = places[size:]
		}
	}
	return missing
}

// noneLate reports whether each cell of a backbone is in the row of an open state.
func (s shape) noneLate(opens bitmap, before int64, length int, opened int64) bool {
	for i, word := range opens {
		first, count := before+64*int64(i), min(64, length-64*i)
		if s.late(first+int64(count)-1, opened) {
			for j := range count {
				if s.late(first+int64(j), opened+int64(bits.OnesCount64(word&(1<<j-1)))) {
					return false
				}
			}
		}
		opened += int64(bits.OnesCount64(word))
	}
	return true
}

func (t *thinning) fill(d *dice, chunk int64, cells []int32) bool {
	opened, rest := t.marks[chunk].opened, cells
	missing := t.arrange(d, chunk)
	if opened == t.marks[chunk+1].opened {
		d.uniforms(cells, uint32(opened))
	} else {
		// Shorter segments have fewer values to draw again, and longer ones less set-up.
		for opens := range slices.Chunk(d.opens, min(len(d.opens)/8+1, 32)) {
			segment := rest[:min(len(rest), 64*len(opens))]
			opened, rest = d.weave(segment, opens, opened), rest[len(segment):]
		}
	}
	for _, place := range missing {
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
	d.values = stream.Room(d.values, len(cells)-opening+1) // with one to spare
	values := d.values
	d.uniforms(values[:len(values)-1], uint32(opened)+uint32(opening))
	for i, word := range opens {
		run := cells[64*i : min(64*i+64, len(cells))]
		count := bits.OnesCount64(word)
		for early := chosen.weave(run, values, word, opened); early != 0; early &= early - 1 {
			cell := bits.TrailingZeros64(early)
			if open := opened + int32(bits.OnesCount64(word&(1<<cell-1))); run[cell] >= open {
				run[cell] = int32(d.below(uint32(open)))
			}
		}
		opened, values = opened+int32(count), values[len(run)-count:]
	}
	return opened
}
