package nfa

import (
	"context"
	"slices"

	"github.com/randgen-go/randgen/internal/method/subsets"
)

// RemoveEpsilon returns an automaton of the same language and states that has no
// epsilon edge. A state gets the edges and the verdict of all that it reaches by
// epsilon, so the edges may grow by a factor of States. [MaxStates] has no effect.
func (a *Automaton) RemoveEpsilon(ctx context.Context, limits ...Limit) (*Automaton, error) {
	x, b, err := begin(ctx, a, limits)
	if err != nil {
		return nil, err
	}
	result := x.blank(x.States)
	result.Initial, result.StateNames = slices.Clone(x.Initial), slices.Clone(x.StateNames)
	s := newStepper(x, b)
	for state := range x.States {
		result.Accepting[state] = s.Leave(s.start([]int{state}))
		slices.Sort(s.letters)
		for _, letter := range s.letters {
			slices.Sort(s.arrivals[letter])
			targets := slices.Compact(s.arrivals[letter])
			if result.Edges, err = subsets.Grow(result.Edges, len(targets), b); err != nil {
				return nil, err
			}
			for _, target := range targets {
				result.Edges = append(result.Edges, Edge{int32(state), letter, target})
			}
		}
		if err := b.poll(); err != nil {
			return nil, err
		}
	}
	return result, nil
}
