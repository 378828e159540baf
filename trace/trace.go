package trace

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/base/memory"
)

// A Trace is a word with the automaton's verdict on it. A Mealy or Moore machine
// accepts the words that have a run, and [Trace.AppendOutputs] gives its outputs.
type Trace struct {
	Word     []int32
	Accepted bool
}

// maxBytes is the most that Random holds: 32 GiB, or 2 GiB on a 32-bit machine.
const maxBytes = 16 * (memory.MaxLen + 1)

// Random returns count traces of a, with lengths from shortest to longest
// inclusive. It returns [randgen.ErrImpossible] if too few words qualify, and
// [randgen.ErrTooLarge] if the traces would take over 32 GiB.
func Random(src rand.Source, a *dfa.Automaton, shortest, longest, count int, options ...Option) ([]Trace, error) {
	ctx := context.Background()
	s, err := NewSampler(ctx, a, shortest, longest, options...)
	if err != nil {
		return nil, err
	}
	if err := s.CheckCount(int64(count)); err != nil {
		return nil, err
	}
	set := s.sides[0].lengths
	if float64(count)*float64(32+2*(set.Shortest()+set.Longest())) > maxBytes {
		return nil, fmt.Errorf("%w: %d such traces cannot be held in memory; a Sampler draws them one by one", randgen.ErrTooLarge, count)
	}
	var traces []Trace
	for range count {
		t, err := s.Sample(ctx, src)
		if err != nil {
			return nil, err
		}
		traces = append(traces, Trace{slices.Clone(t.Word), t.Accepted})
	}
	return traces, nil
}

// AppendOutputs appends what a Mealy or Moore machine gives on the word: an output
// for each letter, and in a Moore machine first that of the initial state. It
// returns [randgen.ErrInvalid] for an acceptor, or if the word has no run.
func (t Trace) AppendOutputs(outputs []int32, a *dfa.Automaton) ([]int32, error) {
	if a == nil || a.Kind == dfa.Acceptor {
		return nil, fmt.Errorf("%w: only a Mealy or Moore machine has outputs", randgen.ErrInvalid)
	}
	isMoore, state := a.Kind == dfa.MooreMachine, a.Initial
	if state < 0 || state >= a.States || isMoore && len(a.Outputs) != a.States || !isMoore && len(a.Outputs) != len(a.Transitions) {
		return nil, a.Validate()
	}
	if isMoore {
		outputs = append(outputs, a.Outputs[state])
	}
	for i, letter := range t.Word {
		cell := state*a.Letters + int(letter)
		if state = a.Step(state, int(letter)); state < 0 || state >= a.States {
			return nil, fmt.Errorf("%w: letter %d of the word has no transition", randgen.ErrInvalid, i)
		}
		if isMoore {
			cell = state
		}
		outputs = append(outputs, a.Outputs[cell])
	}
	return outputs, nil
}
