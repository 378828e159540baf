package trace

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
)

// A Sampler draws many traces of one automaton.
type Sampler struct {
	sides []*side // sample i comes from side i modulo their number
	next  uint64
}

// NewSampler returns a Sampler for the law of [Random]. Unless every word
// qualifies, it takes time proportional to longest times the size of a, which must
// not change while the Sampler is in use.
func NewSampler(ctx context.Context, a *dfa.Automaton, shortest, longest int, options ...Option) (*Sampler, error) {
	r, err := newRequest(language{a: a, shortest: shortest, longest: longest}, options)
	if err != nil {
		return nil, err
	}
	requests, err := r.split()
	if err != nil {
		return nil, err
	}
	for _, r := range requests {
		if err := r.check(ctx); err != nil {
			return nil, err
		}
	}
	s := new(Sampler)
	for _, r := range requests {
		l, err := newLaw(ctx, r)
		if err != nil {
			return nil, err
		}
		s.sides = append(s.sides, newSide(l))
	}
	return s, nil
}

// split returns the request of each side.
func (r request) split() ([]request, error) {
	switch {
	case r.a.Kind != dfa.Acceptor && (r.filtered || r.balanced):
		return nil, fmt.Errorf("%w: a %v machine has no verdicts to keep or to balance", randgen.ErrInvalid, r.a.Kind)
	case r.a.Kind != dfa.Acceptor:
		r.filtered, r.wanted = !r.a.IsComplete(), true
	case r.balanced && r.filtered:
		return nil, fmt.Errorf("%w: the words cannot have one verdict and be balanced", randgen.ErrInvalid)
	case r.balanced:
		r.filtered, r.maxTableBytes = true, r.maxTableBytes/2
		accepted := r
		accepted.wanted = true
		return []request{accepted, r}, nil
	}
	return []request{r}, nil
}

// Clone returns a Sampler for another goroutine. It shares the tables, and has its
// own copy of what [Distinct] remembers. Goroutines may clone one Sampler at once.
func (s *Sampler) Clone() *Sampler {
	clone := &Sampler{next: s.next}
	for i, side := range s.sides {
		clone.sides = append(clone.sides, newSide(side.law))
		clone.sides[i].seen = side.seen.Clone()
	}
	return clone
}

var errZeroSampler = fmt.Errorf("%w: the Sampler did not come from NewSampler", randgen.ErrInvalid)

// CheckCount returns an error unless count samples in all can be drawn.
func (s *Sampler) CheckCount(count int64) error {
	switch {
	case s.sides == nil:
		return errZeroSampler
	case count < 0:
		return fmt.Errorf("%w: the count is negative", randgen.ErrInvalid)
	}
	for i, side := range s.sides {
		sides := int64(len(s.sides))
		if err := side.checkCount(count/sides + min(max(count%sides-int64(i), 0), 1)); err != nil {
			return err
		}
	}
	return nil
}

func (l *law) checkCount(count int64) error {
	if l.distinct && count > l.words {
		return fmt.Errorf("%w: %d distinct words are needed, but the automaton %s", randgen.ErrImpossible, count, l.describe(fmt.Sprint("only ", l.words)))
	}
	return nil
}

// Sample draws the next trace, whose word is valid until the next call.
func (s *Sampler) Sample(ctx context.Context, src rand.Source) (Trace, error) {
	return s.SampleAt(ctx, src, s.next)
}

// SampleAt is Sample for the sample of a given number, to split a run. The number
// matters only to [Balanced].
func (s *Sampler) SampleAt(ctx context.Context, src rand.Source, number uint64) (Trace, error) {
	if s.sides == nil {
		return Trace{}, errZeroSampler
	}
	side := s.sides[number%uint64(len(s.sides))]
	if err := side.bits.Reset(src); err != nil {
		return Trace{}, err
	}
	if err := side.checkCount(side.seen.Len() + 1); err != nil {
		return Trace{}, err
	}
	t, err := side.draw(ctx)
	if err == nil {
		s.next = number + 1
	}
	return t, err
}

// Rounds returns the number of words drawn so far, kept or not.
func (s *Sampler) Rounds() (rounds int64) {
	for _, side := range s.sides {
		rounds += side.rounds
	}
	return rounds
}
