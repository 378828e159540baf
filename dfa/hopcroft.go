package dfa

import (
	"cmp"
	"context"
	"slices"
)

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
	return h.finish(ctx, a, trim, func(int32) int32 { return sink })
}

// finish refines blocks that part no nodes that behave alike. first returns the
// lowest node of each node's block, as they are at the start.
func (h *hopcroft) finish(ctx context.Context, a *Automaton, trim bool, first func(node int32) int32) error {
	// After these splits, no block that was given can split another.
	given := len(h.ranges)
	for column := range a.labelColumns() {
		h.splitBy(first, func(node int32) int32 { return a.label(node, column, trim) })
	}
	for letter := 0; letter < a.Letters && given > 1; letter++ {
		h.splitBy(first, func(node int32) int32 { return first(a.successor(node, letter)) })
	}
	h.inverse.build(a)
	// A split makes its smaller part the new block, so every new block must serve
	// as a splitter once, and a node is in log n of them.
	for splitter := given; splitter < len(h.ranges); splitter++ {
		if (splitter-given)%pollEvery == 0 && ctx.Err() != nil {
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

// splitBy parts the nodes that differ in a key. Only those that differ from their
// first node need to move.
func (h *hopcroft) splitBy(first, key func(node int32) int32) {
	h.scratch = h.scratch[:0]
	for node := range int32(len(h.nodes)) {
		if other := first(node); other != node && key(node) != key(other) {
			h.scratch = append(h.scratch, node)
		}
	}
	slices.SortFunc(h.scratch, func(p, q int32) int { return cmp.Compare(key(p), key(q)) })
	for i, node := range h.scratch {
		if i > 0 && key(node) != key(h.scratch[i-1]) {
			h.split()
		}
		h.mark(node)
	}
	h.split()
}
