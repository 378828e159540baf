package backbone

import (
	"math/bits"

	"github.com/randgen-go/randgen/internal/base/chacha"
	"github.com/randgen-go/randgen/internal/base/random"
)

// batchWords is how many words are taken at once, which is part of the seeded output.
// It is within [chacha.MaxTake].
const batchWords = 128

// dice are a keyed stream, with the scratch memory of whoever draws from it.
type dice struct {
	chacha.Source
	before   int64 // the words taken under earlier keys
	half     uint32
	hasHalf  bool
	variates random.Source

	arranged bool // whether opens and missing are those of the stream's chunk
	opens    bitmap
	missing  hand

	words                 [batchWords / 2]uint64
	digits, values, cells []int32
	taken, early          bitmap
	deck                  deck
}

// spent returns the words taken under this key. Taken also has those of earlier keys,
// since dice are reused.
func (d *dice) spent() int64 { return d.Taken() - d.before }

// uint32 returns half a word.
func (d *dice) uint32() uint32 {
	if d.hasHalf = !d.hasHalf; !d.hasHalf {
		return d.half
	}
	word := d.Uint64()
	d.half = uint32(word >> 32)
	return uint32(word)
}

// below returns a uniform integer in [0, n).
func (d *dice) below(n uint32) uint32 {
	for {
		if value, ok := scale(d.uint32(), n); ok {
			return value
		}
	}
}

// scale is a round of Lemire's multiply-and-reject.
func scale(half, n uint32) (value uint32, ok bool) {
	high, low := bits.Mul32(half, n)
	return high, low >= n || low >= -n%n
}
