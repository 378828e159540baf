package nfa

// Star returns the automaton of any number of a's words in a row. Its states are
// those of a, without names, and one more that starts and ends each word.
func (a *Automaton) Star() (*Automaton, error) {
	if err := a.Validate(); err != nil {
		return nil, err
	}
	b := a.Clone()
	b.addJunction(a.Accepting, a.Initial)
	b.Initial, b.Accepting[a.States], b.StateNames = []int{a.States}, true, nil
	return b, b.Validate()
}
