package backbone

import (
	"context"
	"math/bits"
)

// A table is built in about 0.1 ms at most. With up to 256 blocks, none of its
// probabilities is below e^-257, so none underflows.
const (
	maxTableEntries = 1 << 15
	maxTableBlocks  = 256
)

// A table draws a small shape in one chunk and without rejection. It knows the
// chance that a cell opens a block, given how many did and did not before it.
type table struct {
	shape
	// chances[repeats*(blocks+1) + opened] is out of 2^63. It is nil until the first sample.
	chances []uint64
}

func (t *table) try(context.Context, *root) (bool, error) {
	if t.chances == nil {
		t.build()
	}
	return true, nil
}

func (t *table) chunks() int64 { return 1 }

func (t *table) span(int64) (before int64, length int) { return 0, int(t.cells) }

// build works back from the last cell. success[opened] is the probability that a
// plain mapping of the cells that are left completes the sequence.
func (t *table) build() {
	missing := 0.0 // the weight of a missing transition against one target
	if t.ways > 0 {
		missing = 1 / float64(t.ways)
	}
	t.chances = make([]uint64, (t.repeats()+1)*(t.blocks+1))
	success, scale := make([]float64, t.blocks+1), 1/(float64(t.blocks)+missing)
	success[t.blocks] = 1
	for repeats := t.repeats(); repeats >= 0; repeats-- {
		for opened := t.blocks - 1; opened >= t.initial(); opened-- {
			open := float64(float64(t.blocks-opened) * success[opened+1])
			both := open + float64((float64(opened)+missing)*success[opened])
			if t.late(repeats+opened-t.initial(), opened) {
				both = 0
			}
			if success[opened] = float64(both * scale); both > 0 {
				t.chances[repeats*(t.blocks+1)+opened] = uint64(open / both * (1 << 63))
			}
		}
	}
}

// fill spends a word on a cell: the top 31 bits decide whether it opens a block,
// unless they tie, and the low 32 which block it repeats.
func (t *table) fill(d *dice, _ int64, cells []int32) bool {
	opened, stride := uint64(t.initial()), uint64(t.blocks+1)
	at := opened
	for rest := cells; len(rest) > 0; {
		words := d.words[:min(len(rest), len(d.words))]
		d.Fill(words)
		for i, word := range words {
			chance, u := t.chances[at], word>>33<<32
			block, low := bits.Mul32(uint32(word), uint32(opened))
			if u>>32 == chance>>32 {
				u |= uint64(d.uint32())
			}
			if low < uint32(opened) && low < -uint32(opened)%uint32(opened) {
				block = d.below(uint32(opened))
			}
			opens := uint64(int64(u-chance) >> 63) // all ones if u < chance
			rest[i] = int32(uint64(block)&^opens | opened&opens)
			opened, at = opened-opens, at+stride-(stride-1)&opens
		}
		rest = rest[len(words):]
	}
	if t.ways > 0 {
		t.markMissing(d, cells)
	}
	return false
}

func (t *table) markMissing(d *dice, cells []int32) {
	opened := t.initial()
	for i, state := range cells {
		if int64(state) == opened {
			opened++
		} else if d.variates.Below(uint64(t.outcomes(opened))) == 0 {
			cells[i] = Missing
		}
	}
}
