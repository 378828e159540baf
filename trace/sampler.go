package trace

import (
	"context"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/memory"
	"github.com/randgen-go/randgen/internal/random"
)

// A Trace is a word with the automaton's verdict on it.
type Trace struct {
	Word     []int32
	Accepted bool
}

// Random returns count traces of a, with lengths from shortest to longest
// inclusive. It returns [randgen.ErrImpossible] if too few words qualify.
func Random(src rand.Source, a *dfa.Automaton, shortest, longest, count int, options ...Option) ([]Trace, error) {
	ctx := context.Background()
	s, err := NewSampler(ctx, a, shortest, longest, options...)
	if err != nil {
		return nil, err
	}
	if err := s.CheckCount(int64(count)); err != nil {
		return nil, err
	}
	var traces []Trace
	for range count {
		t, err := s.Sample(ctx, src)
		if err != nil {
			return nil, err
		}
		traces = append(traces, Trace{slices.Clone(t.Word), t.Accepted})
	}
	return traces, nil
}

// A Sampler draws many traces of one automaton.
type Sampler struct {
	request
	seen map[string]struct{}

	words  int64  // how many qualify, up to 2^63-1
	table  *table // nil if they are common enough to be found by rejection
	bits   random.Recycler
	word   []int32
	key    []byte
	rounds int64
}

// NewSampler returns a Sampler for the law of [Random]. With [Only] it takes
// time proportional to longest times the size of a, which must not change while
// the Sampler is in use.
func NewSampler(ctx context.Context, a *dfa.Automaton, shortest, longest int, options ...Option) (*Sampler, error) {
	s := &Sampler{seen: map[string]struct{}{}}
	s.a, s.shortest, s.longest, s.maxTableBytes = a, shortest, longest, 1<<30
	for _, option := range options {
		if option == nil {
			return nil, fmt.Errorf("%w: an option is nil", randgen.ErrInvalid)
		}
		option(&s.request)
	}
	if err := s.validate(); err != nil {
		return nil, err
	}
	words, share, err := s.survey(ctx)
	if err != nil {
		return nil, err
	}
	if s.words = words; words == 0 {
		return nil, fmt.Errorf("%w: the automaton %s", randgen.ErrImpossible, s.describe("no"))
	}
	if share < commonShare {
		if s.table, err = newTable(ctx, s.language, s.maxTableBytes); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// commonShare is the share of all words from which on rejection is used. It is
// part of the seeded output.
const commonShare = 1. / 64

// CheckCount returns an error unless count samples in all can be drawn.
func (s *Sampler) CheckCount(count int64) error {
	switch {
	case count < 0:
		return fmt.Errorf("%w: the count is negative", randgen.ErrInvalid)
	case s.distinct && count > s.words:
		return fmt.Errorf("%w: %d distinct words are needed, but the automaton %s", randgen.ErrImpossible, count, s.describe(fmt.Sprint("only ", s.words)))
	}
	return nil
}

// Sample draws a trace, whose word is valid until the next call.
func (s *Sampler) Sample(ctx context.Context, src rand.Source) (Trace, error) {
	if err := s.bits.Reset(src); err != nil {
		return Trace{}, err
	}
	if err := s.CheckCount(int64(len(s.seen)) + 1); err != nil {
		return Trace{}, err
	}
	for {
		if s.rounds++; s.table != nil {
			s.word = s.table.draw(&s.bits, s.word[:0])
		} else {
			s.drawAnyWord()
		}
		if err := s.bits.Err(ctx); err != nil {
			return Trace{}, err
		}
		if accepted := s.a.Accepts(s.word); (!s.filtered || accepted == s.wanted) && s.isNew() {
			return Trace{s.word, accepted}, nil
		}
	}
}

// Rounds returns the number of words drawn so far, kept or not.
func (s *Sampler) Rounds() int64 { return s.rounds }

// drawAnyWord is uniform over all words with a length in the range.
func (s *Sampler) drawAnyWord() {
	letters, length := uint64(s.a.Letters), s.longest
	if letters == 1 {
		length -= int(s.bits.Below(uint64(s.longest - s.shortest + 1)))
	} else {
		// Each length has 1/letters as many words as the next: a geometric law,
		// which starts over when it leaves the range.
		for s.shortest < s.longest && s.bits.Below(letters) == 0 {
			if length--; length < s.shortest {
				length = s.longest
			}
		}
	}
	s.word = memory.Resize(s.word, length)
	for i := range s.word {
		s.word[i] = int32(s.bits.Below(letters))
	}
}

// isNew records the word, if the words must be distinct.
func (s *Sampler) isNew() bool {
	if !s.distinct {
		return true
	}
	s.key = s.key[:0]
	for _, letter := range s.word {
		s.key = binary.AppendUvarint(s.key, uint64(letter))
	}
	if _, known := s.seen[string(s.key)]; known {
		return false
	}
	s.seen[string(s.key)] = struct{}{}
	return true
}
