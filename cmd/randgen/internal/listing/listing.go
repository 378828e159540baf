// Package listing hands out the objects of a list as if they were samples.
package listing

import (
	"context"
	"fmt"
	"io"
	"iter"
	"math/big"
	"math/rand/v2"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
)

// A List is what the library's lists have in common.
type List[T any] interface {
	Len() (*big.Int, error)
	From(first *big.Int) (iter.Seq[T], error)
}

// A Cursor goes through a list once, for one worker.
type Cursor[T any] struct {
	list     List[T]
	filtered bool
	objects  iter.Seq[T]
	next     func() (T, bool)
}

// New returns a Cursor. A list is filtered if Len counts more than it yields.
func New[T any](list List[T], filtered bool) *Cursor[T] {
	return &Cursor[T]{list: list, filtered: filtered}
}

// Open moves to a rank.
func (c *Cursor[T]) Open(first *big.Int) (err error) {
	if c.objects, err = c.list.From(first); err != nil {
		return fmt.Errorf("--first: %w", err)
	}
	return nil
}

// Left returns the number of objects from a rank on, or nil if only going through
// them would tell.
func (c *Cursor[T]) Left(first *big.Int) *big.Int {
	if c.filtered {
		return nil
	}
	all, err := c.list.Len()
	if err != nil {
		return nil
	}
	return new(big.Int).Sub(all, first)
}

// CountTo goes through the objects that are left, up to a positive limit, and
// counts them. It does not move the Cursor.
func (c *Cursor[T]) CountTo(limit int64) (count int64) {
	for range c.objects {
		if count++; count == limit {
			break
		}
	}
	return count
}

// Next returns the next object, which is valid until the call after, or [batch.ErrEnd].
func (c *Cursor[T]) Next() (T, error) {
	if c.next == nil {
		c.next, _ = iter.Pull(c.objects) // the process ends with the list
	}
	object, found := c.next()
	if !found {
		return object, batch.ErrEnd
	}
	return object, nil
}

// AtEnd reports whether Next has given the last object. If not, it uses one up.
func (c *Cursor[T]) AtEnd() bool {
	_, err := c.Next()
	return err != nil
}

// A Stream reads out each object of a Cursor, as a sampler does each sample.
type Stream[T ~[]int32] struct {
	*Cursor[T]
	object, rest T
}

// Start moves to the next object.
func (s *Stream[T]) Start(context.Context, rand.Source) (err error) {
	s.object, err = s.Next()
	s.rest = s.object
	return err
}

// Len returns the length of the object.
func (s *Stream[T]) Len() int64 { return int64(len(s.object)) }

// Read copies out the next part of the object.
func (s *Stream[T]) Read(_ context.Context, dst []int32) (int, error) {
	if len(s.rest) == 0 && len(dst) > 0 {
		return 0, io.EOF
	}
	count := copy(dst, s.rest)
	s.rest = s.rest[count:]
	return count, nil
}

// Rounds returns 0: nothing is drawn.
func (s *Stream[T]) Rounds() int64 { return 0 }
