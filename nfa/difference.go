package nfa

import (
	"context"

	"github.com/randgen-go/randgen/internal/method/subsets"
)

// Difference returns the automaton of the words that a accepts and b rejects. Its
// states pair a state of a with a set of states of b, so b is made deterministic
// only along the paths of a.
func (a *Automaton) Difference(ctx context.Context, b *Automaton, limits ...Limit) (*Automaton, error) {
	left, right, work, err := beginPair(ctx, a, b, limits)
	if err != nil {
		return nil, err
	}
	return difference(left, right, work)
}

func difference(left, right index, b *budget) (*Automaton, error) {
	p, s := newProduct(left, right, b), newStepper(right, b)
	start := s.start(right.Initial)
	for _, state := range left.Initial {
		p.number(int32(state), start.Members)
	}
	return p.explore(func(state int32, others subsets.Set) bool {
		excluded := s.Leave(others)
		letter := int32(Epsilon) // the edges come by letter, and epsilon leaves the set as it is
		for _, e := range left.from(state) {
			if e.Letter != letter {
				letter, others = e.Letter, s.Arrive(int(e.Letter))
			}
			p.addEdge(letter, e.To, others.Members)
		}
		return left.Accepting[state] && !excluded
	})
}
