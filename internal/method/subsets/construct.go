// Package subsets is the subset construction, for NFAs and for patterns alike.
package subsets

import (
	"unsafe"

	"github.com/randgen-go/randgen/internal/base/memory"
)

// None stands for a transition to the empty set. It equals dfa.None.
const None = -1

// An Automaton says where a set of its states goes.
type Automaton interface {
	// Leave starts on the transitions of a set, and reports whether it accepts.
	Leave(from Set) (accepts bool)

	// Arrive returns the successor of that set on a letter. It is called once for
	// each letter in order, and its result need only be valid until the next call.
	Arrive(letter int) Set
}

// A Budget can stop the work by returning an error, which is passed on.
type Budget interface {
	// Reserve is called before so many bytes are allocated.
	Reserve(bytes float64) error

	// Check is called after each look-up of a set, with the number of sets so far.
	Check(sets int) error
}

// Construct returns the table of the DFA whose states are the sets that a reaches
// from start. They are numbered breadth-first from 0, and the members of all are
// below universe. An empty set is a state only if it is start.
func Construct(a Automaton, universe, letters int, start Set, budget Budget) (transitions []int32, accepting []bool, err error) {
	table := NewTable(universe, budget)
	if _, err := table.Number(start); err != nil {
		return nil, nil, err
	}
	var from Set
	for state := 0; state < table.Len(); state++ { //nolint:intrange // the table grows
		if transitions, err = Grow(transitions, letters, budget); err != nil {
			return nil, nil, err
		}
		if accepting, err = Grow(accepting, 1, budget); err != nil {
			return nil, nil, err
		}
		table.Load(int32(state), &from)
		accepting = append(accepting, a.Leave(from))
		for letter := range letters {
			target := int32(None)
			if to := a.Arrive(letter); len(to.Members) > 0 {
				if target, err = table.Number(to); err != nil {
					return nil, nil, err
				}
			}
			transitions = append(transitions, target)
		}
	}
	return transitions, accepting, nil
}

// Grow returns list with room for so many more entries, if the budget allows it.
func Grow[T any](list []T, more int, budget Budget) ([]T, error) {
	if more <= cap(list)-len(list) {
		return list, nil
	}
	return grow(list, more, budget)
}

func grow[T any](list []T, more int, budget Budget) ([]T, error) {
	needed := int64(len(list)) + int64(more)
	if err := memory.CheckLen(needed, "entries in the table of an automaton"); err != nil {
		return nil, err
	}
	room := int(min(needed+int64(len(list))*3/4+8, memory.MaxLen))
	if err := budget.Reserve(float64(room) * float64(unsafe.Sizeof(list[0]))); err != nil {
		return nil, err
	}
	return append(memory.Resize([]T(nil), room)[:0], list...), nil
}
