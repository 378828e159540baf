package randgen

import (
	"encoding/binary"
	"math/rand/v2"
)

// NewSource returns the stream from which the randgen command draws the sample
// of the given index under the given seed (--first index --seed seed).
func NewSource(seed, index uint64) *rand.ChaCha8 {
	return rand.NewChaCha8(Key(seed, index))
}

// Key returns the ChaCha8 key behind [NewSource]: seed and index as
// little-endian words, then zeros. Pass it to [rand.ChaCha8.Seed] to move a
// source to another sample without allocating.
func Key(seed, index uint64) [32]byte {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[0:], seed)
	binary.LittleEndian.PutUint64(key[8:], index)
	return key
}
