// Package random turns a [rand.Source] into the variates that the samplers need.
//
// It replaces [rand.Rand] and gonum's distuv. The first spends a whole word on
// each small integer and loops for ever on a stuck source, and the binomial of
// the second is far off past n = 1e14 (see docs/internals/accuracy.md).
package random

import (
	"context"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"sync/atomic"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/chacha"
)

// A Metered source also counts the words of the streams that are keyed from it.
type Metered struct {
	chacha.Source
	Keyed atomic.Int64
}

// A Source wraps the caller's source for the time of one sample.
//
// Rejection loops need not end on a source that is stuck on one value. A Source
// that sees this swaps in a spare, so that every loop does end, and from then
// on [Source.Err] tells the sampler to throw its work away.
type Source struct {
	src     rand.Source
	last    uint64
	repeats int
	stuck   bool

	own   *chacha.Source // the source beneath, if it is ours, which is never stuck
	keyed *atomic.Int64

	// Binomials counts the calls of [Source.Binomial] since the Source was made.
	Binomials int64
	atZeros   Memo[trials, float64]
	hats      Memo[trials, hat]
}

// Reset points s at src, and reports a nil src.
func (s *Source) Reset(src rand.Source) error {
	s.own, s.keyed = nil, nil
	switch src := src.(type) {
	case nil:
		return fmt.Errorf("%w: the random source is nil", randgen.ErrInvalid)
	case *chacha.Source:
		s.own = src
	case *Metered:
		s.own, s.keyed = &src.Source, &src.Keyed
	case *Source:
		s.own, s.keyed = src.own, src.keyed
	}
	s.src, s.last, s.repeats, s.stuck = src, 0, -1, false
	return nil
}

// Uint64 returns the next word.
func (s *Source) Uint64() uint64 {
	if s.own != nil {
		return s.own.Uint64()
	}
	word := s.src.Uint64()
	if word != s.last {
		s.last, s.repeats = word, 0
	} else if s.repeats++; s.repeats == 3 {
		s.src, s.stuck = rand.NewPCG(0, 0), true
	}
	return word
}

// Fill reads the next len(words) words.
func (s *Source) Fill(words []uint64) {
	if s.own != nil {
		s.own.Fill(words)
		return
	}
	for i := range words {
		words[i] = s.Uint64()
	}
}

// CountKeyed tells a [Metered] source of words taken from a stream that was
// keyed from it. It is safe for concurrent use.
func (s *Source) CountKeyed(words int64) {
	if s.keyed != nil {
		s.keyed.Add(words)
	}
}

// Err returns the reason to give up the sample, if there is one: a stuck source
// or a finished context.
func (s *Source) Err(ctx context.Context) error {
	if s.stuck {
		return randgen.ErrBrokenSource
	}
	return ctx.Err()
}

// Float returns a uniform odd multiple of 2^-53 in (0, 1).
func (s *Source) Float() float64 {
	return float64(float64(int64(s.Uint64()>>11|1)) * 0x1p-53)
}

// Below returns a uniform integer in [0, n), for n > 0, by Lemire's
// multiply-and-reject. It spends a word; [Recycler.Below] spends only the entropy.
func (s *Source) Below(n uint64) uint64 {
	for {
		if high, low := bits.Mul64(s.Uint64(), n); low >= n || low >= -n%n {
			return high
		}
	}
}
