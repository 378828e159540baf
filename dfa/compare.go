package dfa

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/randgen-go/randgen"
)

// Compare is [Automaton.Equivalent] for automata from different sources: letters
// and outputs match by name, in any order. Where only one has a letter, the other
// is missing its transitions. Both must have the same kind.
func (a *Automaton) Compare(ctx context.Context, b *Automaton) (equivalent bool, counterexample Word, err error) {
	for _, automaton := range []*Automaton{a, b} {
		if err := automaton.Validate(); err != nil {
			return false, nil, err
		}
	}
	if a.Kind != b.Kind {
		return false, nil, fmt.Errorf("%w: a %v cannot be compared with a %v", randgen.ErrInvalid, a.Kind, b.Kind)
	}
	if !a.sameAlphabet(b) {
		alphabet, place := unite(a, b)
		if a, err = a.over(alphabet, place); err != nil {
			return false, nil, err
		}
		if b, err = b.over(alphabet, place); err != nil {
			return false, nil, err
		}
	}
	equivalent, word, err := a.Equivalent(ctx, b)
	return equivalent, a.Spell(word), err
}

// unite returns the letters of a, then those that only b has, and their places.
func unite(a, b *Automaton) (alphabet []string, place map[string]int) {
	place = map[string]int{}
	for _, automaton := range []*Automaton{a, b} {
		for letter := range automaton.Letters {
			name := automaton.Letter(letter)
			if _, known := place[name]; !known {
				place[name], alphabet = len(alphabet), append(alphabet, name)
			}
		}
	}
	return alphabet, place
}

// over returns a with its columns moved to their places in a wider alphabet.
func (a *Automaton) over(alphabet []string, place map[string]int) (*Automaton, error) {
	wide := *a
	wide.Letters, wide.Alphabet = len(alphabet), alphabet
	if err := wide.validateHeader(); err != nil {
		return nil, err
	}
	columns := make([]int, a.Letters)
	for letter := range columns {
		columns[letter] = place[a.Letter(letter)]
	}
	widen := func(table []int32) []int32 {
		widened := slices.Repeat([]int32{None}, wide.States*wide.Letters)
		for cell, entry := range table {
			wide.row(widened, cell/a.Letters)[columns[cell%a.Letters]] = entry
		}
		return widened
	}
	if wide.Transitions = widen(a.Transitions); a.Kind == MealyMachine {
		wide.Outputs = widen(a.Outputs)
	}
	return &wide, nil
}

// withOutputsOf returns a with the numbers that other has for its outputs. Those
// that other lacks become other.OutputCount, so the result is only for comparing.
func (a *Automaton) withOutputsOf(other *Automaton) *Automaton {
	if a.sameOutputNames(other) {
		return a
	}
	numbers := make(map[string]int, len(other.OutputNames))
	for number, name := range other.OutputNames {
		numbers[name] = number
	}
	renumbered := *a
	renumbered.Outputs = slices.Clone(a.Outputs)
	for i, output := range a.Outputs {
		if output == None {
			continue
		}
		name := a.OutputName(int(output))
		number, named := numbers[name]
		if !named {
			number, _ = strconv.Atoi(name) // checked by its name below
		}
		if number < 0 || number >= other.OutputCount || other.OutputName(number) != name {
			number = other.OutputCount
		}
		renumbered.Outputs[i] = int32(number)
	}
	return &renumbered
}
