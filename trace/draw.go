package trace

import (
	"context"
	"math/big"

	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/base/random"
	"github.com/randgen-go/randgen/internal/language/distinct"
	"github.com/randgen-go/randgen/internal/language/paths"
)

// A side draws the words of one law. A balanced Sampler has two.
type side struct {
	*law
	seen distinct.Seen

	bits   random.Recycler
	word   []int32
	bytes  []byte
	ranker paths.Ranker
	rank   big.Int
	rounds int64
}

func newSide(l *law) *side {
	return &side{law: l, ranker: paths.Ranker{Table: l.table}}
}

// draw needs a word that qualifies and has not been seen.
func (s *side) draw(ctx context.Context) (Trace, error) {
	length := 0
	if s.uniformLengths {
		length = int(s.seen.DrawLength(&s.bits.Source, s.lengths, s.wordsOfLength))
	}
	for {
		s.rounds++
		drawn := s.try(ctx, length)
		if err := s.bits.Err(ctx); err != nil {
			return Trace{}, err
		}
		if !drawn {
			continue
		}
		if accepted := s.accepts(s.a.Run(s.word) + 1); (!s.filtered || accepted == s.wanted) && (!s.distinct || s.seen.Add(s.word)) {
			return Trace{s.word, accepted}, nil
		}
	}
}

// try gives every word that qualifies the same chance: those of the length, if the
// lengths are uniform. It may give another word, or report that it has none.
func (s *side) try(ctx context.Context, length int) (drawn bool) {
	switch {
	case s.table != nil:
		return s.drawByRank(ctx)
	case s.pool != nil:
		length, drawn = s.pool.Choose(&s.bits)
		s.word = memory.Resize(s.word, length)
		return drawn && s.ceilings.Walk(&s.bits, s.word)
	case !s.uniformLengths:
		length = s.drawLengthOfAnyWord()
	case length <= s.longestRare:
		s.word = memory.Resize(s.word, length)
		return s.ceilings.Walk(&s.bits, s.word)
	}
	s.word = memory.Resize(s.word, length)
	for i := range s.word {
		s.word[i] = int32(s.bits.Below(uint64(s.a.Letters)))
	}
	return true
}

// drawLengthOfAnyWord weighs each length in the range by all its words.
func (s *side) drawLengthOfAnyWord() int {
	letters, length := uint64(s.a.Letters), s.longest
	if letters == 1 {
		return length - int(s.bits.Below(uint64(s.longest-s.shortest+1)))
	}
	// Each length has 1/letters as many words as the next: a geometric law,
	// which starts over when it leaves the range.
	for s.shortest < s.longest && s.bits.Below(letters) == 0 {
		if length--; length < s.shortest {
			length = s.longest
		}
	}
	return length
}

// drawByRank numbers the longest words first.
func (s *side) drawByRank(ctx context.Context) bool {
	s.drawRank()
	for s.ranker.Length = int(s.lengths.Longest()); s.rank.Cmp(s.ranker.Len()) >= 0; s.ranker.Length-- {
		s.rank.Sub(&s.rank, s.ranker.Len())
	}
	var err error
	s.word, err = s.ranker.Unrank(ctx, &s.rank)
	return err == nil
}

// drawRank goes by bytes, so that the result does not depend on the word size.
func (s *side) drawRank() {
	for size := s.total.BitLen(); ; {
		s.bytes = append(s.bytes[:0], byte(s.bits.Bits(size%8)))
		for range size / 8 {
			s.bytes = append(s.bytes, byte(s.bits.Bits(8)))
		}
		if s.rank.SetBytes(s.bytes).Cmp(&s.total) < 0 {
			return
		}
	}
}
