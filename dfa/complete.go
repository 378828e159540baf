package dfa

import (
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
)

// Complete returns a copy of an acceptor in which the missing transitions, if
// there are any, go to one more state: a rejecting sink. A Mealy or Moore machine
// must be complete already, as a sink would need an output.
func (a *Automaton) Complete() (*Automaton, error) {
	if err := a.Validate(); err != nil {
		return nil, err
	}
	b := a.Clone()
	if a.IsComplete() {
		return b, nil
	}
	if a.Kind != Acceptor {
		return nil, fmt.Errorf("%w: only a dfa can be completed, as the sink of a %v machine would need an output", randgen.ErrInvalid, a.Kind)
	}
	b.States++
	b.Transitions, b.Accepting = append(b.Transitions, slices.Repeat([]int32{None}, a.Letters)...), append(b.Accepting, false)
	for cell, target := range b.Transitions {
		if target == None {
			b.Transitions[cell] = int32(a.States)
		}
	}
	if b.StateNames != nil {
		name := "sink"
		for i := 2; slices.Contains(b.StateNames, name); i++ {
			name = fmt.Sprint("sink", i)
		}
		b.StateNames = append(b.StateNames, name)
	}
	return b, b.validateHeader()
}
