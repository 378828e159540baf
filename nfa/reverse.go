package nfa

import "slices"

// Reverse returns the automaton of a's words read backwards. It has the same
// states, with the edges turned round, and the initial and accepting ones swapped.
func (a *Automaton) Reverse() (*Automaton, error) {
	x, err := newIndex(a)
	if err != nil {
		return nil, err
	}
	return x.reverse(), nil
}

func (x index) reverse() *Automaton {
	b := x.blank(x.States)
	b.StateNames = slices.Clone(x.StateNames)
	for _, state := range x.Initial {
		b.Accepting[state] = true
	}
	for state, accepts := range x.Accepting {
		if accepts {
			b.Initial = append(b.Initial, state)
		}
	}
	// A counting sort by target leaves only each state's own edges to sort.
	places := make([]int32, x.States+1)
	for _, e := range x.Edges {
		places[e.To+1]++
	}
	for state := range x.States {
		places[state+1] += places[state]
	}
	b.Edges = make([]Edge, len(x.Edges))
	for _, e := range x.Edges {
		b.Edges[places[e.To]] = Edge{e.To, e.Letter, e.From}
		places[e.To]++
	}
	start := int32(0)
	for _, end := range places[:x.States] {
		slices.SortFunc(b.Edges[start:end], compareEdges)
		start = end
	}
	return b
}
