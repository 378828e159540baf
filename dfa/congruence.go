package dfa

import "context"

// blocks returns the first node that behaves like each node, or nil if short words
// do not tell the others apart. On random automata they do, and this is several
// times faster than Hopcroft's algorithm, whose every step waits for memory.
//
// Nodes that behave alike hash alike. If the nodes of each hash also agree in their
// labels and in the blocks of their successors, then they do behave alike, so the
// answer never rests on the hash.
func (d *distinguisher) blocks(ctx context.Context, a *Automaton, trim bool) ([]int32, error) {
	const tries = 4
	d.hashLabels(a, trim)
	blocks := make([]int32, a.States+1)
	for range tries {
		for range firstRounds(a) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			d.lengthen(a)
		}
		d.clearTable()
		for node := range blocks {
			blocks[node] = d.enter(int32(node))
		}
		if a.isCongruence(blocks, trim) {
			return blocks, nil
		}
	}
	return nil, nil
}

// isCongruence reports whether each node has the labels of the first in its
// block, and successors in the same blocks.
func (a *Automaton) isCongruence(firsts []int32, trim bool) bool {
	for i, first := range firsts {
		node := int32(i)
		if node == first {
			continue
		}
		if firstDifference(a, a, node, first, trim) != None {
			return false
		}
		for letter := range a.Letters {
			if firsts[a.successor(node, letter)] != firsts[a.successor(first, letter)] {
				return false
			}
		}
	}
	return true
}
