package dfa

import "github.com/randgen-go/randgen/internal/base/memory"

// The algorithms complete a partial automaton with a sink, and number the nodes
// so that [None] needs no special case: the sink is 0, and state q is q+1.
const sink = 0

// successor returns the node that a node goes to.
func (a *Automaton) successor(node int32, letter int) int32 {
	if node == sink {
		return sink
	}
	return a.Transitions[int(node-1)*a.Letters+letter] + 1
}

// An inverse lists the predecessors of each node on each letter.
type inverse struct {
	letters int
	starts  []int32 // of the list of node*letters + letter
	sources []int32

	reached []bool // scratch for allReachInitial
	queue   []int32
}

func (v *inverse) build(a *Automaton) {
	nodes := int32(a.States + 1)
	v.letters = a.Letters
	v.starts, v.sources = memory.Resize(v.starts, int(nodes)*a.Letters+1), memory.Resize(v.sources, int(nodes)*a.Letters)
	clear(v.starts)
	for node := range nodes {
		for letter := range a.Letters {
			v.starts[int(a.successor(node, letter))*a.Letters+letter]++
		}
	}
	for i := 1; i < len(v.starts); i++ {
		v.starts[i] += v.starts[i-1]
	}
	// Each list is filled from its end, which leaves its start behind.
	for node := range nodes {
		for letter := range a.Letters {
			start := &v.starts[int(a.successor(node, letter))*a.Letters+letter]
			*start--
			v.sources[*start] = node
		}
	}
}

// on returns the predecessors of a node on a letter.
func (v *inverse) on(node int32, letter int) []int32 {
	i := int(node)*v.letters + letter
	return v.sources[v.starts[i]:v.starts[i+1]]
}

// all returns the predecessors of a node, once for each letter that leads there.
func (v *inverse) all(node int32) []int32 {
	return v.sources[v.starts[int(node)*v.letters]:v.starts[int(node+1)*v.letters]]
}

// allReachInitial reports whether every state has a path to the initial one.
func (v *inverse) allReachInitial(a *Automaton) bool {
	v.build(a)
	v.reached, v.queue = memory.Resize(v.reached, a.States+1), memory.Resize(v.queue, a.States)[:0]
	clear(v.reached)
	v.queue, v.reached[a.Initial+1] = append(v.queue, int32(a.Initial+1)), true
	for i := 0; i < len(v.queue); i++ {
		for _, source := range v.all(v.queue[i]) {
			if !v.reached[source] {
				v.queue, v.reached[source] = append(v.queue, source), true
			}
		}
	}
	return len(v.queue) == a.States
}

// IsStronglyConnected reports whether every state reaches every other.
func (a *Automaton) IsStronglyConnected() (bool, error) {
	accessible, err := a.Canonical()
	if err != nil {
		return false, err
	}
	return accessible.States == a.States && new(inverse).allReachInitial(a), nil
}
