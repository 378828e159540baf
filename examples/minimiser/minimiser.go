package main

import (
	"fmt"

	"github.com/randgen-go/randgen/dfa"
)

// slack is the bug, and should be 0: a round that splits off one class is not a
// fixed point.
var slack = 1

// minimise is the code under test: Moore's algorithm for complete DFAs, with one
// planted bug.
func minimise(a *dfa.Automaton) *dfa.Automaton {
	classes, count := classify(a.States, func(q int) string { return fmt.Sprint(a.Accepting[q]) })
	for before := -1; count > before+slack; {
		before = count
		classes, count = classify(a.States, func(q int) string {
			signature := []int32{classes[q]}
			for letter := range a.Letters {
				signature = append(signature, classes[a.Step(q, letter)])
			}
			return fmt.Sprint(signature)
		})
	}
	b := &dfa.Automaton{
		States: count, Letters: a.Letters, Initial: int(classes[a.Initial]),
		Transitions: make([]int32, count*a.Letters), Accepting: make([]bool, count),
	}
	for q, class := range classes {
		b.Accepting[class] = a.Accepting[q]
		for letter := range a.Letters {
			b.Transitions[int(class)*a.Letters+letter] = classes[a.Step(q, letter)]
		}
	}
	return b
}

// classify numbers the states by their signatures.
func classify(states int, signature func(q int) string) (classes []int32, count int) {
	numbers := map[string]int32{}
	for q := range states {
		s := signature(q)
		if _, known := numbers[s]; !known {
			numbers[s] = int32(len(numbers))
		}
		classes = append(classes, numbers[s])
	}
	return classes, len(numbers)
}
