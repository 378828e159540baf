package dfatest

import (
	"slices"

	"github.com/randgen-go/randgen/dfa"
)

// row returns the entries of a state in a table laid out like Transitions.
func row(a *dfa.Automaton, table []int32, state int) []int32 {
	return table[state*a.Letters:][:a.Letters]
}

// labelPlaces returns how many verdicts or outputs a has room for.
func labelPlaces(a *dfa.Automaton) int { return len(a.Accepting) + len(a.Outputs) }

// label returns an output, or a verdict as 0 or 1.
func label(a *dfa.Automaton, place int) int32 {
	switch {
	case a.Kind != dfa.Acceptor:
		return a.Outputs[place]
	case a.Accepting[place]:
		return 1
	}
	return 0
}

func setLabel(a *dfa.Automaton, place int, value int32) {
	if a.Kind == dfa.Acceptor {
		a.Accepting[place] = value == 1
	} else {
		a.Outputs[place] = value
	}
}

// redirect sets the target of a cell. A Mealy transition that goes missing loses
// its output, and one that was missing gets newOutput.
func redirect(a *dfa.Automaton, cell int, target, newOutput int32) {
	switch a.Transitions[cell] = target; {
	case a.Kind != dfa.MealyMachine:
	case target == dfa.None:
		a.Outputs[cell] = dfa.None
	case a.Outputs[cell] == dfa.None:
		a.Outputs[cell] = newOutput
	}
}

// withoutStates returns the header of a, to which [appendState] can add.
func withoutStates(a *dfa.Automaton) *dfa.Automaton {
	return &dfa.Automaton{
		Kind: a.Kind, Letters: a.Letters, Alphabet: slices.Clone(a.Alphabet),
		OutputCount: a.OutputCount, OutputNames: slices.Clone(a.OutputNames),
	}
}

// appendState adds to b a copy of a state of a. Its targets are still those in a.
func appendState(b, a *dfa.Automaton, state int) {
	b.States++
	b.Transitions = append(b.Transitions, row(a, a.Transitions, state)...)
	switch a.Kind {
	case dfa.Acceptor:
		b.Accepting = append(b.Accepting, a.Accepting[state])
	case dfa.MealyMachine:
		b.Outputs = append(b.Outputs, row(a, a.Outputs, state)...)
	case dfa.MooreMachine:
		b.Outputs = append(b.Outputs, a.Outputs[state])
	}
	if a.StateNames != nil {
		b.StateNames = append(b.StateNames, a.StateNames[state])
	}
}

// fold keeps the states that are their own image, and lets each of the others be
// replaced by its image: a state that is kept, or [dfa.None]. It returns nil if
// that leaves no initial state.
func fold(a *dfa.Automaton, image func(state int) int) *dfa.Automaton {
	b, numbers := withoutStates(a), make([]int32, a.States)
	for state := range a.States {
		if image(state) == state {
			numbers[state] = int32(b.States)
			appendState(b, a, state)
		}
	}
	renumber := func(state int) int32 {
		if state == dfa.None || image(state) == dfa.None {
			return dfa.None
		}
		return numbers[image(state)]
	}
	for cell, target := range b.Transitions {
		redirect(b, cell, renumber(int(target)), 0)
	}
	if b.Initial = int(renumber(a.Initial)); b.Initial == dfa.None {
		return nil
	}
	return b
}

// keepLetters returns a over the letters that pass, or nil if none does.
func keepLetters(a *dfa.Automaton, keep func(letter int) bool) *dfa.Automaton {
	b := a.Clone()
	b.Transitions, b.Alphabet = columns(a.Transitions, a.Letters, keep), columns(a.Alphabet, a.Letters, keep)
	if a.Kind == dfa.MealyMachine {
		b.Outputs = columns(a.Outputs, a.Letters, keep)
	}
	if b.Letters = len(b.Transitions) / a.States; b.Letters == 0 {
		return nil
	}
	return b
}

func columns[T any](table []T, width int, keep func(column int) bool) (kept []T) {
	for cell, entry := range table {
		if keep(cell % width) {
			kept = append(kept, entry)
		}
	}
	return kept
}
