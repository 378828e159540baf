package dfa

import "slices"

// Canonical returns the reachable part of a, with its states numbered
// breadth-first from 0 and letters taken in order. States keep their names.
func (a *Automaton) Canonical() (*Automaton, error) {
	if err := a.Validate(); err != nil {
		return nil, err
	}
	blocks := make([]int32, a.States+1)
	for node := range blocks {
		blocks[node] = int32(node)
	}
	return a.quotient(blocks, a.States), nil
}

// isCanonical reports whether [Automaton.Canonical] would only copy a.
func (a *Automaton) isCanonical() bool {
	found := int32(1)
	for state := 0; state < int(found); state++ { //nolint:intrange // the bound grows
		for _, target := range a.row(a.Transitions, state) {
			if target > found {
				return false
			}
			found = max(found, target+1)
		}
	}
	return a.Initial == 0 && int(found) == a.States
}

// quotient merges the nodes of each block, and numbers the result canonically.
// Transitions into the sink's block go missing. A block is named after the first
// of its states to be reached. There are at most count blocks.
func (a *Automaton) quotient(blocks []int32, count int) *Automaton {
	b := &Automaton{Kind: a.Kind, Letters: a.Letters, Alphabet: slices.Clone(a.Alphabet), OutputCount: a.OutputCount, OutputNames: slices.Clone(a.OutputNames)}
	names := slices.Repeat([]int32{None}, len(blocks))
	queue := append(make([]int32, 0, count), int32(a.Initial+1))
	b.Transitions = make([]int32, 0, count*a.Letters)
	if blocks[queue[0]] != blocks[sink] {
		names[blocks[queue[0]]] = 0
	}
	for ; b.States < len(queue); b.States++ {
		node := queue[b.States]
		for letter := range a.Letters {
			target := a.successor(node, letter)
			if block := blocks[target]; names[block] == None && block != blocks[sink] {
				names[block], queue = int32(len(queue)), append(queue, target)
			}
			b.Transitions = append(b.Transitions, names[blocks[target]])
		}
		if a.StateNames != nil {
			b.StateNames = append(b.StateNames, a.StateNames[node-1])
		}
		switch state := int(node - 1); a.Kind {
		case Acceptor:
			b.Accepting = append(b.Accepting, a.Accepting[state])
		case MealyMachine:
			b.Outputs = append(b.Outputs, a.row(a.Outputs, state)...)
		case MooreMachine:
			b.Outputs = append(b.Outputs, a.Outputs[state])
		}
	}
	return b
}
