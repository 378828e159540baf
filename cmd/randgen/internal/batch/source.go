package batch

import (
	"math/rand/v2"

	"github.com/randgen-go/randgen"
)

type countingSource struct {
	rand.ChaCha8
	words int64
}

func (c *countingSource) Uint64() uint64 {
	c.words++
	return c.ChaCha8.Uint64()
}

// seed moves to the stream of a sample.
func (c *countingSource) seed(seed, index uint64) { c.Seed(randgen.Key(seed, index)) }

// taken returns the words taken from all its streams.
func (c *countingSource) taken() int64 { return c.words }
