package nfa

import (
	"math/bits"
	"slices"
)

// mergeTwins returns x with each state replaced by the first that is known to
// behave like it, and those replacements. So a renumbered copy of an automaton,
// however large, needs no search unless only long words tell its states apart.
//
// States are hashed by what they do within some steps. They are merged only if the
// hashes turn out to be a bisimulation, and if that takes too many steps none are.
func (x index) mergeTwins(b *budget) (merged index, firsts []int32, err error) {
	if err := b.Reserve(float64(64*int64(x.States) + 12*int64(len(x.Edges)))); err != nil {
		return index{}, nil, err
	}
	hashes, next := make([]uint64, x.States), make([]uint64, x.States)
	for state, accepts := range x.Accepting {
		if accepts {
			hashes[state] = 1
		}
	}
	firsts = make([]int32, x.States)
	for rounds := 8; rounds <= 64; rounds *= 2 {
		for range rounds {
			if err := b.ctx.Err(); err != nil {
				return index{}, nil, err
			}
			copy(next, hashes)
			for _, e := range x.Edges {
				high, low := bits.Mul64(hashes[e.To]^0x9e3779b97f4a7c15, uint64(2*int64(e.Letter)+3)*0xd6e8feb86659fd93)
				next[e.From] += high ^ low
			}
			hashes, next = next, hashes
		}
		seen := make(map[uint64]int32, x.States)
		for state := x.States - 1; state >= 0; state-- {
			seen[hashes[state]] = int32(state)
		}
		for state, hash := range hashes {
			firsts[state] = seen[hash]
		}
		if merged, exact := x.quotient(firsts); exact {
			return merged, firsts, nil
		}
	}
	return x, nil, nil
}

// quotient keeps the edges of the first state of each class, and leads them to first
// states. It is exact if every state has the verdict and the edges of its first.
func (x index) quotient(firsts []int32) (q index, exact bool) {
	q = index{x.blank(x.States), make([]int32, x.States+1)}
	q.Accepting, q.Edges = x.Accepting, make([]Edge, 0, len(x.Edges))
	var edges []Edge
	for state, first := range firsts {
		edges = edges[:0]
		for _, e := range x.from(int32(state)) {
			edges = append(edges, Edge{first, e.Letter, firsts[e.To]})
		}
		slices.SortFunc(edges, compareEdges)
		if edges = slices.Compact(edges); int(first) == state {
			q.Edges = append(q.Edges, edges...)
		} else if x.Accepting[state] != x.Accepting[first] || !slices.Equal(edges, q.from(first)) {
			return index{}, false
		}
		q.starts[state+1] = int32(len(q.Edges))
	}
	return q, true
}
