package nfa

import (
	"slices"

	"github.com/randgen-go/randgen/internal/method/subsets"
)

// A stepper moves a set of states by each letter. It is a subsets.Automaton whose
// sets are closed under epsilon edges.
type stepper struct {
	index
	budget   *budget
	arrivals [][]int32 // the targets on each letter, with repeats
	letters  []int32   // those that have any
	closed   *stateSet
	epsilon  bool // whether there are such edges
}

func newStepper(x index, b *budget) *stepper {
	return &stepper{
		index: x, budget: b, arrivals: make([][]int32, x.Letters), closed: newStateSet(x.States),
		epsilon: slices.ContainsFunc(x.Edges, func(e Edge) bool { return e.Letter == Epsilon }),
	}
}

// start returns the set that the empty word leads to from some states.
func (s *stepper) start(states []int) subsets.Set {
	s.closed.clear()
	for _, state := range states {
		s.closed.add(int32(state))
	}
	s.close(s.closed)
	return subsets.Set{Members: slices.Clone(s.closed.members)}
}

// Leave sorts the edges that leave a set by their letters.
func (s *stepper) Leave(from subsets.Set) (accepts bool) {
	for _, letter := range s.letters {
		s.arrivals[letter] = s.arrivals[letter][:0]
	}
	s.letters = s.letters[:0]
	steps := len(from.Members)
	for _, state := range from.Members {
		edges := s.from(state)
		steps += len(edges)
		for _, e := range edges {
			if e.Letter == Epsilon {
				continue
			}
			targets := &s.arrivals[e.Letter]
			if len(*targets) == 0 {
				s.letters = append(s.letters, e.Letter)
			}
			*targets = append(*targets, e.To)
		}
	}
	s.budget.steps += int64(steps)
	return s.acceptsAny(from.Members)
}

// Arrive returns the successor on a letter of the set that was left last.
func (s *stepper) Arrive(letter int) subsets.Set {
	if !s.epsilon {
		return subsets.Set{Members: s.arrivals[letter]}
	}
	s.closed.clear()
	for _, state := range s.arrivals[letter] {
		s.closed.add(state)
	}
	s.close(s.closed)
	s.budget.steps += int64(len(s.closed.members))
	return subsets.Set{Members: s.closed.members}
}
