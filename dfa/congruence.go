package dfa

import (
	"context"
	"math/bits"
)

// blocks returns a number below States+1 for each node, such that two behave alike
// exactly when their numbers are equal, and how many numbers there are.
//
// Nodes that behave alike hash alike. If the nodes of each hash also agree in their
// labels and in the blocks of their successors, then they do behave alike, so the
// answer never rests on the hash. Otherwise Hopcroft's algorithm goes on from there.
// Its every step waits for memory, so hashing first is several times faster.
func (d *distinguisher) blocks(ctx context.Context, a *Automaton, trim bool) (blocks []int32, count int, err error) {
	d.hashLabels(a, trim)
	firsts := make([]int32, a.States+1)
	// The subsets of a random NFA may take a hundred rounds, which cost about what
	// Hopcroft's algorithm does. It is also quick to settle a last few nodes.
	for rounds, before := firstRounds(a), -1; count-before > count/64 && rounds <= 4*bits.Len(uint(a.States))+8; rounds *= 2 {
		for range rounds {
			if err := ctx.Err(); err != nil {
				return nil, 0, err
			}
			d.lengthen(a)
		}
		d.clearTable()
		before, count = count, 0
		for node := range int32(len(firsts)) {
			if firsts[node] = d.enter(node); firsts[node] == node {
				count++
			}
		}
		if a.isCongruence(firsts, trim) {
			return firsts, count, nil
		}
	}
	h := &d.hopcroft
	d.hashes, d.next, d.table = nil, nil, nil
	h.resetTo(firsts)
	err = h.finish(ctx, a, trim, func(node int32) int32 { return firsts[node] })
	return h.block, len(h.ranges), err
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
