package dfatest

import (
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"github.com/randgen-go/randgen/dfa"
)

// An input is what a property is run on: one automaton, or two with the same letters.
type input = []*dfa.Automaton

func cloned(in input) input {
	copies := make(input, len(in))
	for i, a := range in {
		copies[i] = a.Clone()
	}
	return copies
}

// with returns in with one member replaced, or nil for nil.
func with[A any](in []*A, member int, a *A) []*A {
	if a == nil {
		return nil
	}
	changed := slices.Clone(in)
	changed[member] = a
	return changed
}

func statesOf(in input) (total int) {
	for _, a := range in {
		total += a.States
	}
	return total
}

// A measure identifies an input but for its names. Shrinking goes down the
// lexicographic order of measures, so it ends.
type measure []int64

// measureOf puts fewer states first, then fewer letters, fewer transitions, lower
// labels, more loops, and lower targets.
func measureOf(in input) measure {
	var transitions, labels, edges int64
	var tables measure
	for _, a := range in {
		tables = append(tables, int64(a.States), int64(a.Initial))
		for cell, target := range a.Transitions {
			tables = append(tables, int64(target))
			if target != dfa.None {
				transitions++
			}
			if target != dfa.None && int(target) != cell/a.Letters {
				edges++
			}
		}
		for place := range labelPlaces(a) {
			labels, tables = labels+int64(label(a, place)), append(tables, int64(label(a, place)))
		}
	}
	return append(measure{int64(statesOf(in)), int64(in[0].Letters), transitions, labels, edges}, tables...)
}

// A digest stands for a measure in the set of those that were tried.
type digest [sha256.Size]byte

func (m measure) digest() digest {
	encoded := make([]byte, 0, 2*len(m))
	for _, value := range m {
		encoded = binary.AppendVarint(encoded, value)
	}
	return sha256.Sum256(encoded)
}
