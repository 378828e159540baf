package nfa_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/nfa"
)

func ExampleRead() {
	a, err := nfa.Read(strings.NewReader(`{"initial":["p"],"accepting":["r"],"edges":[["p","a","p"],["p","a","q"],["q",null,"r"]]}`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a)
	// Output:
	// nfa with 3 states
	// >  p: a -> p q
	//    q: ε -> r
	//  * r:
}

func ExampleAutomaton_Write() {
	a := &nfa.Automaton{States: 2, Letters: 1, Initial: []int{0}, Accepting: []bool{false, true}, Edges: []nfa.Edge{{To: 0}, {To: 1}}}
	if err := a.Write(os.Stdout, dfa.Mata); err != nil {
		log.Fatal(err)
	}
	// Output:
	// @NFA-explicit
	// %Alphabet-enum a
	// %Initial q0
	// %Final q1
	// q0 a q0
	// q0 a q1
}

func ExampleAutomaton_Pattern() {
	a := &nfa.Automaton{
		States: 2, Letters: 2, Initial: []int{0}, Accepting: []bool{false, true},
		Edges: []nfa.Edge{{Letter: 0, To: 0}, {Letter: 1, To: 0}, {Letter: 0, To: 1}},
	}
	fmt.Println(a.Pattern(context.Background(), nfa.DefaultMaxPattern))
	// Output: [ab]*a <nil>
}
