package cover

import (
	"context"
	"fmt"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/base/random"
)

// Transitions returns words that take every reachable transition. No such suite has
// fewer letters and words together.
//
// Give each state an arc to one more node, the end of a word, and that node an arc
// to the initial state. A suite is then a closed walk, and the shortest that takes
// every transition is the Chinese postman's (Edmonds and Johnson).
func Transitions(ctx context.Context, bits *random.Source, a *dfa.Automaton, maxBytes int64) (*Suite, error) {
	const bytesPerArc, bytesPerNode, bytesPerLetter = 56, 160, 16
	tables := float64(bytesPerArc*int64(len(a.Transitions)+a.States) + bytesPerNode*int64(a.States))
	if err := checkBytes("a tour of the transitions", tables, maxBytes); err != nil {
		return nil, err
	}
	a, err := a.Canonical()
	if err != nil {
		return nil, err
	}
	end := int32(a.States)
	arcs := make([]arc, 0, len(a.Transitions)+a.States+1)
	for cell, target := range a.Transitions {
		if target != none {
			arcs = append(arcs, arc{from: int32(cell / a.Letters), to: target, letter: int32(cell % a.Letters), required: 1})
		}
	}
	if len(arcs) == 0 {
		return new(Suite), nil
	}
	for state := range end {
		arcs = append(arcs, arc{from: state, to: end, letter: none})
	}
	arcs = append(arcs, arc{from: end, to: int32(a.Initial), letter: none, required: 1})
	shuffle(bits, arcs)
	n := newNetwork(a.States+1, arcs)
	if err := n.balance(ctx); err != nil {
		return nil, err
	}
	var length int64
	for _, arc := range n.arcs {
		length += int64(arc.required) + int64(arc.repeats)
	}
	if err := checkBytes(fmt.Sprintf("a suite of about %.3g letters", float64(length)), tables+float64(bytesPerLetter*length), maxBytes); err != nil {
		return nil, err
	}
	return n.words(n.circuit(end, int(length))), bits.Err(ctx)
}

// circuit uses the arcs up in one closed walk from a node, by Hierholzer's
// algorithm, and returns them from the last to the first.
func (n *network) circuit(node int32, length int) []int32 {
	// The open path grows from the end of walk, and the closed part from its start.
	walk, closed, open := make([]int32, length), 0, length
	copy(n.cursor, n.first)
	for closed < length {
		if n.cursor[node] == n.first[node+1] {
			walk[closed], node = walk[open], n.arcs[walk[open]].from
			closed, open = closed+1, open+1
		} else if w := n.ways[n.cursor[node]]; w.arc < 0 || n.arcs[w.arc].required+n.arcs[w.arc].repeats == 0 {
			n.cursor[node]++
		} else {
			n.arcs[w.arc].repeats--
			open--
			walk[open], node = w.arc, w.to
		}
	}
	return walk
}

// words cuts a circuit at the arcs that have no letter.
func (n *network) words(circuit []int32) *Suite {
	s := &Suite{steps: make([]step, 0, len(circuit))}
	last, length := int32(none), 0
	for i := len(circuit) - 1; i >= 0; i-- {
		if letter := n.arcs[circuit[i]].letter; letter != none {
			last, length = s.extend(last, letter), length+1
		} else if length > 0 {
			s.add(last, length)
			last, length = none, 0
		}
	}
	return s
}
