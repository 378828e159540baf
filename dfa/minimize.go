package dfa

import "context"

// Minimize returns the canonical automaton with the fewest states that behaves
// like a, in time O(letters * states * log states). A complete automaton stays
// complete. A partial acceptor also loses the states that accept no word.
func (a *Automaton) Minimize(ctx context.Context) (*Automaton, error) {
	accessible, err := a, a.Validate()
	if err == nil && !a.isCanonical() {
		accessible, err = a.Canonical()
	}
	if err != nil {
		return nil, err
	}
	blocks, count, err := new(distinguisher).blocks(ctx, accessible, !accessible.IsComplete())
	if err != nil {
		return nil, err
	}
	return accessible.quotient(blocks, count), nil
}

// IsMinimal reports whether [Automaton.Minimize] would only renumber a. It has
// the same worst case, and builds no automaton.
func (a *Automaton) IsMinimal(ctx context.Context) (bool, error) {
	accessible, err := a.Canonical()
	if err != nil || accessible.States < a.States {
		return false, err
	}
	return new(distinguisher).allDistinct(ctx, a, !a.IsComplete())
}

// sinkLabel is the label of a sink that no state may be merged with.
const sinkLabel = -2

// labelColumns returns the number of labels that a node has.
func (a *Automaton) labelColumns() int {
	if a.Kind == MealyMachine {
		return a.Letters
	}
	return 1
}

// label returns what a node shows before any further letter is read. With trim,
// an acceptor's sink looks like a rejecting state.
func (a *Automaton) label(node int32, column int, trim bool) int32 {
	switch {
	case node == sink && trim && a.Kind == Acceptor:
		return 0
	case node == sink:
		return sinkLabel
	case a.Kind != Acceptor:
		return a.Outputs[int(node-1)*a.labelColumns()+column]
	case a.Accepting[node-1]:
		return 1
	default:
		return 0
	}
}
