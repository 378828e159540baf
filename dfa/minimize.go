package dfa

import (
	"cmp"
	"context"
	"slices"
)

// Minimize returns the canonical automaton with the fewest states that behaves
// like a, in time O(letters * states * log states). A complete automaton stays
// complete. A partial acceptor also loses the states that accept no word.
func (a *Automaton) Minimize(ctx context.Context) (*Automaton, error) {
	accessible, err := a.Canonical()
	if err != nil {
		return nil, err
	}
	trim := !accessible.IsComplete()
	blocks, err := new(distinguisher).blocks(ctx, accessible, trim)
	if blocks == nil && err == nil {
		var h hopcroft
		err = h.run(ctx, accessible, trim)
		blocks = h.block
	}
	if err != nil {
		return nil, err
	}
	return accessible.quotient(blocks), nil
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

// hopcroft finds the blocks of nodes that behave alike, by Hopcroft's algorithm.
type hopcroft struct {
	refinement
	inverse inverse
	scratch []int32
}

// pollEvery is the number of steps between two looks at the context.
const pollEvery = 1 << 12

func (h *hopcroft) run(ctx context.Context, a *Automaton, trim bool) error {
	h.reset(a.States + 1)
	h.inverse.build(a)
	for column := range a.labelColumns() {
		h.splitByLabel(func(node int32) int32 { return a.label(node, column, trim) })
	}
	// A split makes its smaller part the new block, so every block but the
	// first must serve as a splitter once, and a node is in log n of them.
	for splitter := 1; splitter < len(h.ranges); splitter++ {
		if splitter%pollEvery == 1 && ctx.Err() != nil {
			return ctx.Err()
		}
		h.scratch = append(h.scratch[:0], h.members(splitter)...)
		for letter := range a.Letters {
			for _, node := range h.scratch {
				for _, source := range h.inverse.on(node, letter) {
					h.mark(source)
				}
			}
			h.split()
		}
	}
	return nil
}

func (h *hopcroft) splitByLabel(label func(node int32) int32) {
	h.scratch = append(h.scratch[:0], h.nodes...)
	slices.SortFunc(h.scratch, func(p, q int32) int { return cmp.Compare(label(p), label(q)) })
	for i, node := range h.scratch {
		if i > 0 && label(node) != label(h.scratch[i-1]) {
			h.split()
		}
		h.mark(node)
	}
	h.split()
}
