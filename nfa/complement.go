package nfa

import "context"

// Complement returns the automaton of the words over a's letters that a rejects.
// It is a complete DFA, made by the subset construction.
func (a *Automaton) Complement(ctx context.Context, limits ...Limit) (*Automaton, error) {
	x, b, err := begin(ctx, a, limits)
	if err != nil {
		return nil, err
	}
	all := x.blank(1)
	all.Initial, all.Accepting[0] = []int{0}, true
	for letter := range int32(x.Letters) {
		all.Edges = append(all.Edges, Edge{0, letter, 0})
	}
	return difference(indexOf(all), x, b)
}
