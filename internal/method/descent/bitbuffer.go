package descent

import (
	"math/rand/v2"

	"github.com/randgen-go/randgen/internal/base/random"
)

// A bitBuffer hands out the bits of a source, low bits first. It takes a word
// from the source only when one of its bits is needed.
type bitBuffer struct {
	random.Source
	// One batch may take 63 bits a lane. The last word is never filled; it
	// lets a read run past the end.
	words    [2*maxLanes + 2]uint64
	filled   uint64 // words taken from the source
	position uint64 // the first bit not yet handed out
}

func (b *bitBuffer) reset(src rand.Source) error {
	b.filled, b.position = 0, 0
	return b.Reset(src)
}

// rewind makes room for a batch, and invalidates earlier positions.
func (b *bitBuffer) rewind() {
	if b.position >= 64*maxLanes {
		b.words[0] = b.words[b.filled-1]
		b.position -= 64 * (b.filled - 1)
		b.filled = 1
	}
}

// advance hands out the bits before end.
func (b *bitBuffer) advance(end uint64) {
	needed := (end + 63) / 64
	b.Fill(b.words[b.filled:needed])
	b.filled, b.position = needed, end
}

// at returns count < 64 bits that have been handed out.
func (b *bitBuffer) at(position, count uint64) uint64 {
	word, bit := position/64, position%64
	return (b.words[word]>>bit | b.words[word+1]<<1<<(^position%64)) & (1<<(count%64) - 1)
}

// take returns the next count < 64 bits.
func (b *bitBuffer) take(count uint64) uint64 {
	b.rewind()
	start := b.position
	b.advance(start + count)
	return b.at(start, count)
}
