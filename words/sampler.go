package words

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/internal/letters"
	"github.com/randgen-go/randgen/internal/random"
	"github.com/randgen-go/randgen/internal/stream"
	"github.com/randgen-go/randgen/profile"
)

// Random returns a uniform random word of length n that uses every letter of the
// alphabet. It returns [profile.ErrNoSurjection] if n is too short for that, and
// [randgen.ErrInvalid] if a letter is repeated.
func Random[T comparable](src rand.Source, n int, alphabet []T) ([]T, error) {
	if err := letters.Distinct(alphabet); err != nil {
		return nil, err
	}
	return Operations(src, n, alphabet)
}

// Operations returns a uniform random sequence of n operations in which each one
// runs at least once. It is [Random] for letters that cannot be compared, such as
// functions; for n = len(operations) it is a shuffle.
func Operations[T any](src rand.Source, n int, operations []T) ([]T, error) {
	s, err := newSampler(int64(n), int64(n), operations)
	if err != nil {
		return nil, err
	}
	return s.Sample(context.Background(), src)
}

// A Sampler draws many words over one alphabet, whole or as streams.
type Sampler[T any] struct {
	alphabet          []T
	shortest, longest int64

	length      int64 // of the current word
	surjections *expand.Sampler
	pastRounds  int64 // at earlier lengths
	chunk       [256]int32
	word        []T
}

// NewSampler returns a Sampler for the law of [Random].
func NewSampler[T comparable](n int64, alphabet []T) (*Sampler[T], error) {
	return NewRangeSampler(n, n, alphabet)
}

// NewRangeSampler returns a Sampler that first draws the length, uniformly from
// shortest to longest inclusive.
func NewRangeSampler[T comparable](shortest, longest int64, alphabet []T) (*Sampler[T], error) {
	if err := letters.Distinct(alphabet); err != nil {
		return nil, err
	}
	return newSampler(shortest, longest, alphabet)
}

func newSampler[T any](shortest, longest int64, alphabet []T) (*Sampler[T], error) {
	k := int64(len(alphabet))
	switch {
	case k == 0:
		return nil, fmt.Errorf("%w: the alphabet is empty", randgen.ErrInvalid)
	case longest < shortest:
		return nil, fmt.Errorf("%w: the range of lengths %d..%d is empty", randgen.ErrInvalid, shortest, longest)
	case shortest >= 0 && shortest < k:
		return nil, fmt.Errorf("%w: a word of length %d cannot use all of %d letters", profile.ErrNoSurjection, shortest, k)
	}
	surjections, err := expand.NewSampler(shortest, k)
	if err != nil {
		return nil, err
	}
	return &Sampler[T]{alphabet: slices.Clone(alphabet), shortest: shortest, longest: longest, length: shortest, surjections: surjections}, nil
}

// Sample draws a whole word, which is valid until the next call.
func (s *Sampler[T]) Sample(ctx context.Context, src rand.Source) ([]T, error) {
	if err := s.Start(ctx, src); err != nil {
		return nil, err
	}
	return stream.Collect(ctx, s, s.length, &s.word)
}

// Start begins a word, which [Sampler.Read] then streams in memory proportional
// to the alphabet. Leave src to the Sampler until the stream has ended.
func (s *Sampler[T]) Start(ctx context.Context, src rand.Source) error {
	if s.shortest < s.longest {
		if err := s.drawLength(ctx, src); err != nil {
			return err
		}
	}
	return s.surjections.Start(ctx, src)
}

func (s *Sampler[T]) drawLength(ctx context.Context, src rand.Source) error {
	var bits random.Source
	if err := bits.Reset(src); err != nil {
		return err
	}
	length := s.shortest + int64(bits.Below(uint64(s.longest-s.shortest+1)))
	if err := bits.Err(ctx); err != nil || length == s.length {
		return err
	}
	s.length, s.pastRounds = length, s.Rounds()
	return s.surjections.Reset(length, int64(len(s.alphabet)))
}

// Len returns the length of the word that was started last.
func (s *Sampler[T]) Len() int64 { return s.length }

// Read fills dst with the next letters of the word, as [expand.Urn.Read] does.
func (s *Sampler[T]) Read(ctx context.Context, dst []T) (int, error) {
	return stream.InChunks(dst, len(s.chunk), func(dst []T) (int, error) {
		count, err := s.surjections.Read(ctx, s.chunk[:len(dst)])
		for i, letter := range s.chunk[:count] {
			dst[i] = s.alphabet[letter]
		}
		return count, err
	})
}

// Rounds returns the rounds of rejection of all samples so far; see
// [profile.Sampler.Rounds].
func (s *Sampler[T]) Rounds() int64 { return s.pastRounds + s.surjections.Rounds() }
