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
	b.Edges = make([]Edge, len(x.Edges))
	var s sorter
	s.arrange(b, nil, func() {
		for _, e := range x.Edges {
			s.add(Edge{e.To, e.Letter, e.From})
		}
	})
	return b
}
