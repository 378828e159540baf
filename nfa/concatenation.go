package nfa

// Concatenation returns the automaton of each word of a followed by each word of
// b. Its states are those of [Automaton.Union], and one more through which epsilon
// edges lead from a's accepting states to b's initial ones.
func (a *Automaton) Concatenation(b *Automaton) (*Automaton, error) {
	a, b, err := align(a, b)
	if err != nil {
		return nil, err
	}
	c, err := union(a, b)
	if err != nil {
		return nil, err
	}
	c.addJunction(a.Accepting, c.Initial[len(a.Initial):])
	c.Initial = c.Initial[:len(a.Initial)]
	clear(c.Accepting[:a.States])
	return c, c.Validate()
}

// addJunction adds a state with epsilon edges from some states and to others.
func (a *Automaton) addJunction(from []bool, to []int) {
	junction := int32(a.States)
	for state, joined := range from {
		if joined {
			a.Edges = append(a.Edges, Edge{int32(state), Epsilon, junction})
		}
	}
	for _, state := range to {
		a.Edges = append(a.Edges, Edge{junction, Epsilon, int32(state)})
	}
	a.States, a.Accepting = a.States+1, append(a.Accepting, false)
	a.Sort()
}
