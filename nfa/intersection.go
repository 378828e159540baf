package nfa

import (
	"context"

	"github.com/randgen-go/randgen/internal/method/subsets"
)

// Intersection returns the automaton of the words that both a and b accept. Its
// states are the reachable pairs of a state of each.
func (a *Automaton) Intersection(ctx context.Context, b *Automaton, limits ...Limit) (*Automaton, error) {
	left, right, work, err := beginPair(ctx, a, b, limits)
	if err != nil {
		return nil, err
	}
	p := newProduct(left, right, work)
	for _, state := range left.Initial {
		for i := 0; i < len(right.Initial) && p.err == nil; i++ {
			p.number(int32(state), []int32{int32(right.Initial[i])})
		}
	}
	return p.explore(func(state int32, other subsets.Set) bool {
		others := right.from(other.Members[0])
		for ; len(others) > 0 && others[0].Letter == Epsilon; others = others[1:] {
			p.addEdge(Epsilon, state, []int32{others[0].To})
		}
		work.steps += int64(len(left.from(state)) + len(others))
		for _, e := range left.from(state) {
			if e.Letter == Epsilon {
				p.addEdge(Epsilon, e.To, other.Members)
			}
			for len(others) > 0 && others[0].Letter < e.Letter {
				others = others[1:]
			}
			for i := 0; i < len(others) && others[i].Letter == e.Letter && p.err == nil; i++ {
				p.addEdge(e.Letter, e.To, []int32{others[i].To})
			}
		}
		return left.Accepting[state] && right.Accepting[other.Members[0]]
	})
}
