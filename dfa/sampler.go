package dfa

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/base/random"
	"github.com/randgen-go/randgen/profile"
)

// Random returns a uniform random accessible complete DFA, or one of the class
// that the options select, in expected time close to states*letters.
// It returns [randgen.ErrImpossible] if the class is empty, and
// [randgen.ErrTooRare] if no attempt hits it.
func Random(src rand.Source, states, letters int, options ...Option) (*Automaton, error) {
	s, err := NewSampler(states, letters, options...)
	if err != nil {
		return nil, err
	}
	a, err := s.Sample(context.Background(), src)
	if err != nil {
		return nil, err
	}
	result := *a // lets the Sampler's scratch memory go
	return &result, nil
}

// A Sampler draws many automata from one class.
type Sampler struct {
	class
	automaton Automaton
	bits      random.Recycler
	lassos    int64
	ranks     *rankMethod // nil for the other methods
	streamer  *Streamer   // likewise, for the method backbone

	profiles *profile.Sampler
	urn      expand.Urn
	names    []int32 // the state that each value stands for
	firsts   []int32 // the values of a batch that appear there first

	distinguisher distinguisher
	inverse       inverse
}

// NewSampler returns a Sampler for the law of [Random].
func NewSampler(states, letters int, options ...Option) (*Sampler, error) {
	c, err := newClass(states, letters, options)
	if err != nil {
		return nil, err
	}
	if c.method < randgen.Descent || c.method > randgen.Backbone {
		return nil, fmt.Errorf("%w: unknown %v", randgen.ErrInvalid, c.method)
	}
	profiles, err := profile.NewSurjectionSampler(int64(states*letters+1), int64(states))
	if err != nil {
		return nil, err
	}
	s := &Sampler{class: c, profiles: profiles}
	switch {
	case c.method == randgen.Rank:
		s.ranks, err = newRankMethod(&s.class)
	case c.method == randgen.Backbone && (letters > 1 || !c.minimal && !c.connected): // the others are too rare among lassos
		s.streamer, err = newStreamer(c)
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// Sample draws an automaton, which is valid until the next call; keep it with
// [Automaton.Clone].
func (s *Sampler) Sample(ctx context.Context, src rand.Source) (*Automaton, error) {
	if s.profiles == nil {
		return nil, fmt.Errorf("%w: the Sampler was not made by a constructor", randgen.ErrInvalid)
	}
	if err := s.bits.Reset(src); err != nil {
		return nil, err
	}
	s.allocate()
	// A miss is drawn again whole: repairing or minimising it would not be uniform.
	for range s.attempts() {
		hit, err := s.attempt(ctx)
		if err == nil {
			err = s.bits.Err(ctx)
		}
		if err != nil {
			return nil, err
		}
		if hit {
			return &s.automaton, nil
		}
	}
	if s.isLoneTrimState() {
		if s.drawLoneTrimState(); s.bits.Err(ctx) != nil {
			return nil, s.bits.Err(ctx)
		}
		return &s.automaton, nil
	}
	return nil, fmt.Errorf("%w: none of %d automata drawn was in the class", randgen.ErrTooRare, s.maxAttempts)
}

// Rounds returns the rounds of rejection of all samples so far: those of the
// profiles, or of the method backbone its plans, or else the automata drawn.
func (s *Sampler) Rounds() int64 {
	switch {
	case s.streamer != nil:
		return s.streamer.Rounds()
	case s.profiles == nil:
		return 0
	}
	return s.profiles.Rounds() + s.lassos
}

func (s *Sampler) allocate() {
	a := s.header
	accepting, outputs := a.labelLengths()
	a.Transitions = memory.Resize(s.automaton.Transitions, a.States*a.Letters)
	a.Accepting, a.Outputs = memory.Resize(s.automaton.Accepting, accepting), memory.Resize(s.automaton.Outputs, outputs)
	s.automaton = a
}

// attempt draws one automaton and reports whether it is in the class.
func (s *Sampler) attempt(ctx context.Context) (bool, error) {
	a := &s.automaton
	if s.ranks != nil {
		return s.attemptByRank(ctx)
	}
	if s.streamer != nil {
		return s.attemptByBackbone(ctx)
	}
	if a.Letters == 1 {
		s.lassos++
		return s.drawLasso() && (!s.minimal || isMinimalLasso(a, s.partial)), nil
	}
	if err := s.drawStructure(ctx); err != nil {
		return false, err
	}
	if s.connected && !s.inverse.allReachInitial(a) {
		return false, nil
	}
	if s.drawLabels(); !s.minimal {
		return true, nil
	}
	return s.distinguisher.allDistinct(ctx, a, s.partial)
}
