package dfatest

import (
	"context"
	"errors"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
)

// A drawing makes one random input of a schedule.
type drawing struct {
	*schedule
	ctx context.Context
	src *rand.ChaCha8
}

// attempts bounds the draws of a derived automaton, which may miss the class. A
// uniform one then takes its place.
const attempts = 32

// input returns draw i, which has an automaton with so many states.
func (d drawing) input(i, states int) (input, error) {
	derive := d.redundant
	if d.uniform || i%2 == 0 {
		derive = nil
	}
	a, err := d.derived(states, derive)
	if err != nil || d.members == 1 {
		return input{a}, err
	}
	mutant := func(int, int) (*dfa.Automaton, error) { return Mutant(d.src, a) }
	twin := func(int, int) (*dfa.Automaton, error) { return d.twin(a) }
	mutantOfTwin := func(int, int) (*dfa.Automaton, error) {
		b, err := d.twin(a)
		if err != nil {
			return nil, err
		}
		return Mutant(d.src, b)
	}
	if derive = []derivation{nil, mutant, twin, mutantOfTwin}[i/2%4]; d.uniform {
		derive = nil
	}
	b, err := d.derived(d.between(d.least, states), derive)
	if d.between(0, 1) == 1 {
		a, b = b, a
	}
	return input{a, b}, err
}

// A derivation makes an automaton that is not uniform, and perhaps not in the class.
type derivation func(states, attempt int) (*dfa.Automaton, error)

// derived returns the first result of derive that is in the class and the range.
// Without one, it draws a uniform automaton with so many states.
func (d drawing) derived(states int, derive derivation) (*dfa.Automaton, error) {
	for attempt := 0; derive != nil && attempt < attempts; attempt++ {
		a, err := derive(states, attempt)
		if errors.Is(err, randgen.ErrImpossible) || errors.Is(err, randgen.ErrTooRare) {
			continue
		}
		if err == nil {
			a, err = a.Canonical()
		}
		if err != nil {
			return nil, err
		}
		if member, err := a.IsIn(d.ctx, d.class...); err != nil || member && a.States >= d.least {
			return a, err
		}
	}
	return d.random(states)
}

func (d drawing) random(states int) (*dfa.Automaton, error) {
	s, err := dfa.NewSampler(states, d.letters, d.class...)
	if err != nil {
		return nil, err
	}
	a, err := s.Sample(d.ctx, d.src)
	if err != nil {
		return nil, err
	}
	return a.Clone(), nil
}

// redundant adds copies of states to a smaller automaton. Later attempts add fewer,
// which is likelier to stay in the class.
func (d drawing) redundant(states, attempt int) (*dfa.Automaton, error) {
	if states == 1 {
		return d.random(states)
	}
	extra := d.between(1, max((states-1)>>attempt, 1))
	a, err := d.random(states - extra)
	if err != nil {
		return nil, err
	}
	return Equivalent(d.src, a, extra)
}

// twin returns an automaton that behaves like a, with up to twice the states.
func (d drawing) twin(a *dfa.Automaton) (*dfa.Automaton, error) {
	minimal, err := a.Minimize(d.ctx)
	if err != nil {
		return nil, err
	}
	states := d.between(max(minimal.States, d.least), a.States+min(a.States, d.maxStates-a.States))
	return Equivalent(d.src, minimal, states-minimal.States)
}

// between returns a uniform integer from least to most.
func (d drawing) between(least, most int) int {
	return least + int(rand.New(d.src).Uint64N(uint64(most-least+1)))
}
