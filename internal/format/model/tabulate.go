package model

import (
	"slices"

	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// tabulate gives states, letters and outputs their final numbers, and fills the tables.
func (b *Builder) tabulate() (*Automaton, error) {
	if err := b.Need(12*float64(len(b.marks)) + 2*nameBytes*float64(len(b.letters.List))); err != nil {
		return nil, err
	}
	order := b.states.order(func(state int32) bool { return !b.marks[state].dropped })
	states := invert(order, len(b.marks))
	a := &Automaton{Kind: b.Kind, States: len(order), Initial: int(states[b.initial-1])}
	columns, outputs := b.numberLetters(a), b.numberOutputs(a)
	if err := b.allocate(a); err != nil {
		return nil, err
	}
	for state, index := range order {
		switch m := b.marks[index]; a.Kind {
		case Acceptor:
			a.Accepting[state] = m.accepting
		case Moore:
			a.Outputs[state] = outputs[m.output]
		}
	}
	for e := range b.allEdges() {
		if columns != nil {
			e.Letter = columns[e.Letter]
		}
		cell, target := int(states[e.From])*a.Letters+int(e.Letter), states[e.To]
		if old := a.Transitions[cell]; old != None && (old != target || a.Kind == Mealy && a.Outputs[cell] != outputs[e.Output]) {
			return nil, textfile.Errorf(int(e.Line), "state %.40q has two transitions on the letter %.40q, so the automaton is nondeterministic", b.Name(e.From), a.Letter(int(e.Letter)))
		}
		if a.Transitions[cell] = target; a.Kind == Mealy {
			a.Outputs[cell] = outputs[e.Output]
		}
	}
	return a, b.nameStates(a, order)
}

func invert(order []int32, length int) []int32 {
	places := make([]int32, length)
	for place, i := range order {
		places[i] = int32(place)
	}
	return places
}

func (b *Builder) allocate(a *Automaton) error {
	const headerBytes = 300
	cells, tables := int64(a.States)*int64(a.Letters), 1.0
	if a.Kind == Mealy {
		tables = 2
	}
	if err := memory.CheckLen(cells, "transitions"); err != nil {
		return err
	}
	bytes := headerBytes + 4*(tables*float64(cells)+float64(a.States))
	if err := b.Need(bytes); err != nil {
		return err
	}
	b.kept += bytes
	a.Transitions = slices.Repeat([]int32{None}, int(cells))
	switch a.Kind {
	case Acceptor:
		a.Accepting = make([]bool, a.States)
	case Mealy:
		a.Outputs = slices.Clone(a.Transitions)
	case Moore:
		a.Outputs = make([]int32, a.States)
	}
	return nil
}

// smallOutputs bounds the numbers that are taken as outputs in their own right.
// Larger ones, such as the status codes 200 and 404, are names: the numbers
// between them are no outputs.
const smallOutputs = 100

// numberOutputs returns the final number of each output.
func (b *Builder) numberOutputs(a *Automaton) []int32 {
	if a.Kind == Acceptor {
		return nil
	}
	names := b.outputs.List
	numbers := make([]int32, len(names))
	a.OutputCount = 1
	for i, name := range names {
		number, ok := Number(name)
		if !ok || number >= max(smallOutputs, 2*len(names)) {
			a.OutputCount, a.OutputNames = len(names), detach(names)
			return identity(len(names))
		}
		numbers[i], a.OutputCount = int32(number), max(a.OutputCount, number+1)
	}
	return numbers
}

func identity(length int) []int32 {
	numbers := make([]int32, length)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

// nameStates gives a the names of its states, unless they only number them.
func (b *Builder) nameStates(a *Automaton, order []int32) error {
	numbers := func(prefix string) bool {
		for state, index := range order {
			if !IsNumbered(b.Name(index), prefix, state) {
				return false
			}
		}
		return true
	}
	if b.Numbering == nil || slices.ContainsFunc(b.Numbering, numbers) {
		return nil
	}
	bytes := 0.0
	for _, index := range order {
		bytes += float64(16 + len(b.Name(index)))
	}
	if err := b.Need(bytes); err != nil {
		return err
	}
	a.StateNames = make([]string, a.States)
	for state, index := range order {
		a.StateNames[state] = b.Name(index)
	}
	detach(a.StateNames)
	return nil
}
