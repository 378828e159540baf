package dfatest

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
)

// Shrink reduces an automaton on which a property fails, by an error or a panic.
// It merges and removes states, drops letters, redirects transitions and lowers
// labels for as long as the failure stays, with the same [Symptom]. The same
// call gives the same result. It returns [randgen.ErrInvalid] if a passes.
//
// Smaller means fewer states, then fewer letters, fewer transitions, and lower
// labels. Names are kept. States are renumbered breadth-first, and unreachable ones
// dropped, unless the failure depends on that.
//
// The options that matter are [Budget], [Jobs], [Progress] and [Class], of which a
// must be a member. Without one, a complete automaton stays complete, and one with
// an Alphabet keeps its letters.
func Shrink(ctx context.Context, a *dfa.Automaton, holds func(context.Context, *dfa.Automaton) error, options ...Option) (*Failure, error) {
	c, err := newConfig(options)
	if err != nil {
		return nil, err
	}
	canonical, err := a.Canonical()
	if err != nil {
		return nil, err
	} else if holds == nil {
		return nil, errNilFunction
	}
	if c.class == nil {
		c.class = classOf(a)
	}
	if member, err := canonical.IsIn(ctx, c.class...); err != nil {
		return nil, err
	} else if !member {
		return nil, fmt.Errorf("%w: the automaton to shrink is not in the class", randgen.ErrInvalid)
	}
	s := shrinker{config: c, best: input{a.Clone()}, property: func(ctx context.Context, in input) error { return holds(ctx, in[0]) }}
	if s.failure = s.property.run(ctx, s.best); s.failure == nil {
		return nil, cmp.Or(context.Cause(ctx), fmt.Errorf("%w: the automaton to shrink does not fail", randgen.ErrInvalid))
	}
	return s.confirmAndShrink(ctx)
}

// classOf returns the plainest class that has the reachable part of a.
func classOf(a *dfa.Automaton) (class []dfa.Option) {
	switch a.Kind {
	case dfa.MealyMachine:
		class = append(class, dfa.Mealy(a.OutputCount))
	case dfa.MooreMachine:
		class = append(class, dfa.Moore(a.OutputCount))
	}
	if a.Alphabet != nil {
		class = append(class, dfa.Alphabet(a.Alphabet...))
	}
	if !a.IsComplete() {
		class = append(class, dfa.Partial())
	}
	return class
}

// repeats is how often a failure must show again, before shrinking and after.
const repeats = 2

// confirmAndShrink shrinks the failure, if it can be relied on.
func (s *shrinker) confirmAndShrink(ctx context.Context) (*Failure, error) {
	found, failure := s.best, s.failure
	s.progress(Shrinking, 0, s.budget)
	repeatable, ending := s.repeats(ctx), Unrepeatable
	if repeatable {
		if !s.canonical {
			s.tryCanonical(ctx)
		}
		ending = s.shrink(ctx)
		repeatable = slices.Equal(s.best, found) || s.repeats(ctx)
	}
	if !repeatable {
		s.best, s.failure, ending = found, failure, Unrepeatable
	}
	if err := cmp.Or(context.Cause(ctx), s.err); err != nil {
		return nil, err
	}
	f := &Failure{Automaton: s.best[0], Err: s.failure, FoundStates: found.states(), ShrinkRuns: s.runs, Ending: ending}
	if len(s.best) > 1 {
		f.Second = s.best[1]
	}
	return f, nil
}

// repeats runs the best input again, with nothing else running.
func (s *shrinker) repeats(ctx context.Context) bool {
	for range repeats {
		if ctx.Err() != nil || !s.isSameFailure(s.property.run(ctx, s.best)) {
			return false
		}
	}
	return true
}

// tryCanonical moves to the canonical form, and stays with such, if that fails too.
func (s *shrinker) tryCanonical(ctx context.Context) {
	a, err := s.best[0].Canonical()
	if s.err = err; err != nil {
		return
	}
	if s.canonical = a.Equal(s.best[0]); s.canonical || s.budget == 0 {
		return
	}
	s.runs++
	if failure := s.property.run(ctx, input{a}); s.isSameFailure(failure) {
		s.best, s.failure, s.canonical = input{a}, failure, true
	}
}
