package batch

import (
	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/chacha"
)

// A countingSource gives the streams of [randgen.NewSource].
type countingSource struct{ chacha.Source }

// seed moves to the stream of a sample.
func (c *countingSource) seed(seed, index uint64) { c.Seed(randgen.Key(seed, index)) }

// taken returns the words taken from all its streams.
func (c *countingSource) taken() int64 { return c.Taken() }
