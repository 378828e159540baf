// Package stream names what the streaming samplers have in common.
package stream

import (
	"context"
	"math/rand/v2"

	"github.com/randgen-go/randgen/internal/memory"
)

// A Sampler begins a sequence and then reads it out. Read fills dst unless the
// sequence ends, and returns io.EOF only with nothing left.
type Sampler[T any] interface {
	Start(ctx context.Context, src rand.Source) error
	Read(ctx context.Context, dst []T) (int, error)
}

// Collect draws a whole sequence of length n into *buffer, and returns it.
func Collect[T any](ctx context.Context, src rand.Source, s Sampler[T], n int64, buffer *[]T) ([]T, error) {
	if err := memory.CheckLen(n, "elements"); err != nil {
		return nil, err
	}
	if err := s.Start(ctx, src); err != nil {
		return nil, err
	}
	*buffer = memory.Resize(*buffer, int(n))
	if _, err := s.Read(ctx, *buffer); err != nil {
		return nil, err
	}
	return *buffer, nil
}
