package backbone

import (
	"encoding/binary"
	"math/bits"
	"sync"

	"github.com/randgen-go/randgen/internal/base/chacha"
	"github.com/randgen-go/randgen/internal/base/random"
)

// A purpose tells apart the streams that have one key and one index.
type purpose uint64

const (
	forCells purpose = iota
	forNames
	forLabels
)

// dice are a keyed stream, with the scratch memory of whoever draws from it.
type dice struct {
	chacha.Source
	before   int64 // the words taken under earlier keys
	half     uint32
	hasHalf  bool
	variates random.Source

	words         [128]uint64
	values, cells []int32
	opens, taken  bitmap
	deck          deck
}

var spareDice = sync.Pool{New: func() any { return new(dice) }}

// open returns the stream of a purpose and an index. Pass it to close afterwards.
func (r *root) open(p purpose, index int64) *dice {
	var key [32]byte
	for i, offset := range [4]uint64{0, 0, uint64(p), uint64(index)} {
		binary.LittleEndian.PutUint64(key[8*i:], r.key[i]^offset)
	}
	d := spareDice.Get().(*dice)
	d.Seed(key)
	d.before, d.hasHalf = d.Taken(), false
	_ = d.variates.Reset(&d.Source) // it is not nil
	return d
}

func (r *root) close(d *dice) {
	r.CountKeyed(d.Taken() - d.before)
	spareDice.Put(d)
}

// uint32 returns half a word.
func (d *dice) uint32() uint32 {
	if d.hasHalf = !d.hasHalf; !d.hasHalf {
		return d.half
	}
	word := d.Uint64()
	d.half = uint32(word >> 32)
	return uint32(word)
}

// below returns a uniform integer in [0, n), by Lemire's multiply-and-reject.
func (d *dice) below(n uint32) uint32 {
	for {
		if high, low := bits.Mul32(d.uint32(), n); low >= n || low >= -n%n {
			return high
		}
	}
}
