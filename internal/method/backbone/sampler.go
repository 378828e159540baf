package backbone

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/stream"
)

// A plan holds what the chunks of a sample need to know of one another.
type plan interface {
	// try makes one round of rejection.
	try(ctx context.Context, r *root) (accepted bool, err error)
	chunks() int64
	span(chunk int64) (before int64, length int)
	// fill draws the cells of a chunk. It reports whether all blocks were open
	// before it, in which case any names of theirs would leave its law as it is.
	fill(d *dice, chunk int64, cells []int32) (allOpen bool)
}

// A Sampler draws many sequences of one shape.
type Sampler struct {
	shape
	plan    plan
	root    root
	names   []int32 // of the blocks of a surjection
	rounds  int64
	started bool
	reader  stream.ChunkReader[int32]
}

// Start begins a sequence. It is the last use of src.
func (s *Sampler) Start(ctx context.Context, src rand.Source) error {
	s.started = false
	s.reader.Reset()
	if err := s.root.Reset(src); err != nil {
		return err
	}
	for accepted := false; !accepted; {
		s.rounds++
		s.root.rekey()
		err := s.root.Err(ctx)
		if err == nil {
			accepted, err = s.plan.try(ctx, &s.root)
		}
		if err != nil {
			return err
		}
	}
	if s.named {
		if err := s.drawNames(ctx); err != nil {
			return err
		}
	}
	err := s.root.Err(ctx)
	s.started = err == nil
	return err
}

// Chunks returns the number of chunks of the sequence, or 0 if none has begun.
func (s *Sampler) Chunks() int64 {
	if !s.started {
		return 0
	}
	return s.plan.chunks()
}

// CheckChunk returns the reason not to make a chunk, if there is one.
func (s *Sampler) CheckChunk(ctx context.Context, chunk int64) error {
	if chunk < 0 || chunk >= s.Chunks() {
		return fmt.Errorf("%w: there are %d chunks, and none has the number %d", randgen.ErrInvalid, s.Chunks(), chunk)
	}
	return ctx.Err()
}

// Span returns the number of cells before a chunk, and in it.
func (s *Sampler) Span(chunk int64) (before int64, length int) { return s.plan.span(chunk) }

// Chunk returns the cells of a chunk, in buffer if they fit, and the number of
// cells before them. It is safe for concurrent use between two calls of Start.
func (s *Sampler) Chunk(ctx context.Context, chunk int64, buffer []int32) (cells []int32, before int64, err error) {
	if err := s.CheckChunk(ctx, chunk); err != nil {
		return nil, 0, err
	}
	before, length := s.plan.span(chunk)
	cells = stream.Room(buffer, length)
	d := s.root.resume(chunk)
	allOpen := s.plan.fill(d, chunk, cells)
	s.root.close(d)
	if s.named && !allOpen {
		rename(cells, s.names)
	}
	return cells, before, nil
}

// Read fills dst with the next cells, and returns how many. It returns io.EOF if
// none was left.
func (s *Sampler) Read(ctx context.Context, dst []int32) (int, error) {
	return s.reader.Read(ctx, s, dst)
}

// Rounds returns how many plans were drawn for all samples so far.
func (s *Sampler) Rounds() int64 { return s.rounds }
