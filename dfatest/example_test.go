package dfatest_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
)

// complement is right only for complete automata.
func complement(a *dfa.Automaton) *dfa.Automaton {
	b := a.Clone()
	for state, accepts := range a.Accepting {
		b.Accepting[state] = !accepts
	}
	return b
}

func ExampleCheck() {
	// In a _test.go file, this is func TestComplement(t *testing.T).
	_ = func(t *testing.T) {
		dfatest.Check(t, func(a *dfa.Automaton) error {
			return dfatest.SameBehaviour(a, complement(complement(a)))
		}, dfatest.Letters(3), dfatest.Class(dfa.Partial()))
	}
}

func ExampleSearch() {
	report, err := dfatest.Search(context.Background(), func(_ context.Context, a *dfa.Automaton) error {
		if word := []int32{0, 0}; a.Accepts(word) == complement(a).Accepts(word) {
			return errors.New("the complement has the same verdict on aa")
		}
		return nil
	}, dfatest.States(20, 50), dfatest.Class(dfa.Partial()), dfatest.Seed(1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Failure.Err)
	fmt.Println(report.Failure.Automaton)
	// Output:
	// the complement has the same verdict on aa
	// dfa with 1 state
	// >  0:
}

// evenLength accepts the words of even length.
var evenLength = &dfa.Automaton{States: 2, Letters: 1, Transitions: []int32{1, 0}, Accepting: []bool{true, false}}

func ExampleMutant() {
	mutant, err := dfatest.Mutant(randgen.NewSource(1, 0), evenLength)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(mutant)
	fmt.Println(dfatest.SameBehaviour(evenLength, mutant))
	// Output:
	// dfa with 2 states
	// >* 0: a -> 0
	//    1: a -> 0
	// different behaviour on the word a: got accepted, want rejected
}

func ExampleEquivalent() {
	larger, err := dfatest.Equivalent(randgen.NewSource(1, 0), evenLength, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(larger)
	fmt.Println(dfatest.MinimalOf(evenLength, larger))
	// Output:
	// dfa with 4 states
	// >* 0: a -> 1
	//    1: a -> 2
	//  * 2: a -> 3
	//    3: a -> 2
	// not minimal: states "0" and "2" of the result behave alike
}

func ExampleShrink() {
	a, err := dfa.Random(randgen.NewSource(1, 0), 500, 4)
	if err != nil {
		log.Fatal(err)
	}
	failure, err := dfatest.Shrink(context.Background(), a, func(_ context.Context, a *dfa.Automaton) error {
		var seen [3]bool // too small: the panic is the failure
		seen[a.States-1] = true
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(failure.Ending)
	fmt.Println(failure.Automaton)
	// Output:
	// a local minimum
	// dfa with 4 states
	// >  0: a -> 1
	//    1: a -> 2
	//    2: a -> 3
	//    3: a -> 3
}

func ExampleShrinkWord() {
	word, ending, err := dfatest.ShrinkWord(context.Background(), []int32{4, 4, 9, 2, 7, 7, 5}, func(_ context.Context, word []int32) error {
		if !slices.IsSorted(word) {
			return errors.New("out of order")
		}
		return nil
	})
	fmt.Println(word, ending, err)
	// Output: [1 0] a local minimum <nil>
}
