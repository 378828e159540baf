package nfa_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/randgen-go/randgen/nfa"
)

func ExampleRandom() {
	a, err := nfa.Random(rand.NewPCG(1, 2), 3, 2, nfa.Density(1), nfa.EpsilonDensity(0.3))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a)
	// Output:
	// nfa with 3 states
	// >* 0: a -> 0, b -> 2
	//    1: a -> 1, b -> 0
	//    2: ε -> 1, a -> 1, b -> 0
}

func ExampleAutomaton_Minimize() {
	endsInA := &nfa.Automaton{
		States: 2, Letters: 2, Initial: []int{0}, Accepting: []bool{false, true},
		Edges: []nfa.Edge{{From: 0, Letter: 0, To: 0}, {From: 0, Letter: 1, To: 0}, {From: 0, Letter: 0, To: 1}},
	}
	d, err := endsInA.Minimize(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d)
	// Output:
	// dfa with 2 states
	// >  0: a -> 1, b -> 0
	//  * 1: a -> 1, b -> 0
}

func ExampleAutomaton_Equivalent() {
	ab := &nfa.Automaton{
		States: 3, Letters: 2, Initial: []int{0}, Accepting: []bool{false, false, true},
		Edges: []nfa.Edge{{From: 0, Letter: 0, To: 1}, {From: 1, Letter: 1, To: 2}},
	}
	ba, err := ab.Reverse()
	if err != nil {
		log.Fatal(err)
	}
	either, err := ab.Union(ba)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(ab.Equivalent(context.Background(), either))
	// Output: false b a <nil>
}

func ExampleMaxStates() {
	a, err := nfa.Random(rand.NewPCG(1, 2), 200, 2)
	if err != nil {
		log.Fatal(err)
	}
	_, err = a.Determinize(context.Background(), nfa.MaxStates(1000))
	fmt.Println(errors.Is(err, nfa.ErrStates))
	// Output: true
}
