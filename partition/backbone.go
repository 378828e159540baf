package partition

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/internal/method/backbone"
	"github.com/randgen-go/randgen/profile"
)

func newBackbone(c profile.Class) (stream.Method[int32], error) { return backbone.NewSampler(c, false) }

// Chunks returns the number of chunks of the partition that [Sampler.Start] began.
// Only the method backbone has any.
func (s *Sampler) Chunks() int64 { return stream.ChunksOf[int32](s.method).Chunks() }

// Chunk returns a part of what [Sampler.Read] would give, in buffer if it fits, and
// the number of elements before it. Chunks have up to 65,536 elements. Between two
// calls of Start, any goroutines may ask for any chunks in any order.
func (s *Sampler) Chunk(ctx context.Context, chunk int64, buffer []int32) (values []int32, before int64, err error) {
	return stream.ChunksOf[int32](s.method).Chunk(ctx, chunk, buffer)
}
