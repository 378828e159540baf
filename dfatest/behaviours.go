package dfatest

import (
	"context"
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
)

var errZeroSampler = fmt.Errorf("%w: the sampler was not made by its constructor", randgen.ErrInvalid)

// behaviours groups the states of an automaton that behave alike.
type behaviours struct {
	classes []int32 // as dfa numbers them, which is one less than here
	sizes   []int32 // the number of states in each class
}

// missing is the class of a missing transition, and of the states of an acceptor
// that accept no word.
const missing = 0

func newBehaviours(ctx context.Context, a *dfa.Automaton) (behaviours, error) {
	classes, err := a.Classes(ctx)
	if err != nil {
		return behaviours{}, err
	}
	b := behaviours{classes, make([]int32, slices.Max(classes)+2)}
	for state := range classes {
		b.sizes[b.of(state)]++
	}
	return b, nil
}

// of returns the class of a state, or of [dfa.None].
func (b behaviours) of(state int) int {
	if state == dfa.None {
		return missing
	}
	return int(b.classes[state]) + 1
}

// outside returns the state of the given rank among those that are not in a
// class. After them comes [dfa.None].
func (b behaviours) outside(class, rank int) int32 {
	for state := range b.classes {
		if b.of(state) == class {
			continue
		}
		if rank--; rank < 0 {
			return int32(state)
		}
	}
	return dfa.None
}

// reachable reports for each state whether some word leads to it.
func reachable(a *dfa.Automaton) []bool {
	reached := make([]bool, a.States)
	reached[a.Initial] = true
	for queue := []int32{int32(a.Initial)}; len(queue) > 0; queue = queue[1:] {
		for _, target := range row(a, a.Transitions, int(queue[0])) {
			if target != dfa.None && !reached[target] {
				reached[target], queue = true, append(queue, target)
			}
		}
	}
	return reached
}
