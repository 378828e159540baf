package backbone

import (
	"encoding/binary"
	"sync"
	"sync/atomic"

	"github.com/randgen-go/randgen/internal/base/random"
)

// A root is the caller's source, and the key that was last drawn from it.
type root struct {
	random.Source
	key [4]uint64
	// The streams of the first chunk and of a later one, if the plan has begun them.
	begun [2]struct {
		chunk int64
		dice  atomic.Pointer[dice]
	}
}

// A purpose tells apart the streams that have one key and one index.
type purpose uint64

const (
	forCells purpose = iota
	forNames
	forLabels
)

var spareDice = sync.Pool{New: func() any { return new(dice) }}

// rekey draws a key, which ends the streams of the last.
func (r *root) rekey() {
	r.Fill(r.key[:])
	for i := range r.begun {
		if begun := &r.begun[i].dice; begun.Load() != nil {
			spareDice.Put(begun.Swap(nil))
		}
	}
}

// open returns the stream of a purpose and an index. Pass it to close afterwards.
func (r *root) open(p purpose, index int64) *dice {
	var key [32]byte
	for i, offset := range [4]uint64{0, 0, uint64(p), uint64(index)} {
		binary.LittleEndian.PutUint64(key[8*i:], r.key[i]^offset)
	}
	d := spareDice.Get().(*dice)
	d.Seed(key)
	d.before, d.hasHalf, d.arranged = d.Taken(), false, false
	_ = d.variates.Reset(&d.Source) // it is not nil
	return d
}

func (r *root) close(d *dice) {
	r.CountKeyed(d.spent())
	spareDice.Put(d)
}

// pause is close for the stream of a chunk, which resume may then go on with. Its words
// count again when it is closed, so that the count does not depend on who resumed it.
func (r *root) pause(d *dice, chunk int64) {
	r.CountKeyed(d.spent())
	begun := &r.begun[min(chunk, 1)]
	begun.chunk = chunk
	if earlier := begun.dice.Swap(d); earlier != nil {
		spareDice.Put(earlier)
	}
}

// resume is open for the stream of a chunk, but hands a paused one to its first caller.
func (r *root) resume(chunk int64) *dice {
	if begun := &r.begun[min(chunk, 1)]; begun.chunk == chunk {
		if d := begun.dice.Swap(nil); d != nil {
			return d
		}
	}
	return r.open(forCells, chunk)
}
