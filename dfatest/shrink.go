package dfatest

import (
	"cmp"
	"context"
	"fmt"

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
	space := &tables{config: c, canonical: canonical.Equal(a)}
	s := newTableShrinker(space, onCopies(func(ctx context.Context, in input) error { return holds(ctx, in[0]) }))
	s.best = input{a.Clone()}
	if s.failure = s.property.run(ctx, s.best); s.failure == nil {
		return nil, cmp.Or(context.Cause(ctx), fmt.Errorf("%w: the automaton to shrink does not fail", randgen.ErrInvalid))
	}
	s.begin = func() { // move to the canonical form, and stay with such, if that fails too
		if space.canonical || s.runs == s.budget {
			return
		}
		s.runs++
		if failure := s.try(ctx, input{canonical}); s.isSameFailure(failure) {
			s.best, s.failure, space.canonical = input{canonical}, failure, true
		}
	}
	return s.settle(ctx)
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
