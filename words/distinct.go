package words

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/lengths"
	"github.com/randgen-go/randgen/internal/base/random"
	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/internal/language/distinct"
)

// NewDistinctSampler is [NewClassSampler] without replacement. It draws a length
// uniformly among those that have a word left, and then words of that length until one
// is new. It remembers its words, and returns [randgen.ErrImpossible] once none is left.
func NewDistinctSampler[T any](ctx context.Context, c *Class[T], method randgen.Method) (*Sampler[T], error) {
	s, err := NewClassSampler(ctx, c, method)
	if err != nil {
		return nil, err
	}
	d := &distinctDrawer{inner: s.drawer}
	if d.all, d.ofLength, err = c.family.stock(ctx, c.lengths); err != nil {
		return nil, err
	}
	s.drawer, s.distinct = d, d
	return s, nil
}

// CheckCount returns [randgen.ErrImpossible] if the Sampler cannot give so many words
// in all, because they must be distinct.
func (s *Sampler[T]) CheckCount(count int64) error {
	if s.distinct == nil || count <= s.distinct.all {
		return nil
	}
	return fmt.Errorf("%w: %d distinct words are needed, but those of length %s are only %d",
		randgen.ErrImpossible, count, lengths.Range(s.class.Lengths()), s.distinct.all)
}

// A distinctDrawer passes on the words of another that it has not seen.
type distinctDrawer struct {
	inner    drawer
	all      int64
	ofLength func(length int64) int64
	seen     distinct.Seen

	bits random.Source // over all tries, so that it notices a source that is stuck
	word []int32
	unread
}

func (d *distinctDrawer) start(ctx context.Context, src rand.Source, length int64) error {
	d.unread = nil
	if err := d.bits.Reset(src); err != nil {
		return err
	}
	for {
		if err := d.inner.start(ctx, &d.bits, length); err != nil {
			return err
		}
		word, err := stream.Collect(ctx, d.inner, length, &d.word)
		if length == 0 { // which has nothing to read
			err = nil
		}
		if err = cmp.Or(err, d.bits.Err(ctx)); err != nil {
			return err
		}
		if d.seen.Add(word) {
			d.unread = word
			return nil
		}
	}
}

func (d *distinctDrawer) Rounds() int64 { return d.inner.Rounds() }
