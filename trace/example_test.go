package trace_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"os"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/trace"
)

func ExampleRandom() {
	src := rand.NewPCG(1, 2)
	a, err := dfa.Random(src, 10, 2)
	if err != nil {
		log.Fatal(err)
	}
	traces, err := trace.Random(src, a, 0, 6, 3, trace.Distinct())
	if err != nil {
		log.Fatal(err)
	}
	if err := trace.WriteAbbadingo(os.Stdout, traces, a.Letters); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 3 2
	// 1 4 1 0 1 0
	// 1 6 0 1 1 1 0 0
	// 1 5 0 1 0 0 1
}

// Of the 2^40 words of length 40, this automaton accepts the 40 with one b.
func ExampleSampler() {
	ctx := context.Background()
	a := &dfa.Automaton{States: 2, Letters: 2, Transitions: []int32{0, 1, 1, dfa.None}, Accepting: []bool{false, true}}
	s, err := trace.NewSampler(ctx, a, 40, 40, trace.Only(true))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Sample(ctx, rand.NewPCG(1, 2)))
	// Output: {[0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0] true} <nil>
}

// A turnstile that a coin opens for one push.
func ExampleTrace_AppendOutputs() {
	a := &dfa.Automaton{
		Kind: dfa.MealyMachine, States: 2, Letters: 2, Alphabet: []string{"coin", "push"}, Transitions: []int32{1, 0, dfa.None, 0},
		OutputCount: 3, OutputNames: []string{"click", "stuck", "turn"}, Outputs: []int32{0, 1, dfa.None, 2},
	}
	traces, err := trace.Random(rand.NewPCG(1, 2), a, 1, 5, 3, trace.UniformLengths())
	if err != nil {
		log.Fatal(err)
	}
	outputs, err := traces[0].AppendOutputs(nil, a)
	fmt.Println(a.Spell(traces[0].Word), outputs, err)
	if err := trace.WriteFlexFringe(os.Stdout, traces, a); err != nil {
		log.Fatal(err)
	}
	// Output:
	// push coin push push [1 0 2 1] <nil>
	// 3 2
	// 1 4 1/1 0/0 1/2 1/1
	// 1 4 1/1 0/0 1/2 0/0
	// 1 3 0/0 1/2 0/0
}

// A lamp that stays lit for one tick after a press.
var lamp = &dfa.Automaton{
	Kind: dfa.MealyMachine, States: 3, Letters: 2, Alphabet: []string{"press", "tick"}, Transitions: []int32{1, 0, 1, 2, 1, 0},
	OutputCount: 2, OutputNames: []string{"dark", "lit"}, Outputs: []int32{1, 0, 1, 1, 1, 0},
}

func ExampleCoverTransitions() {
	suite, err := trace.CoverTransitions(context.Background(), rand.NewPCG(1, 2), lamp)
	if err != nil {
		log.Fatal(err)
	}
	for t := range suite.All() {
		fmt.Println(lamp.Spell(t.Word))
	}
	// Output: tick press press tick press tick tick
}

// The lamp's first and last states behave alike, so the suite is that of two states.
func ExampleCoverFaults() {
	suite, err := trace.CoverFaults(context.Background(), rand.NewPCG(1, 2), lamp, 0)
	if err != nil {
		log.Fatal(err)
	}
	for t := range suite.All() {
		outputs, err := t.AppendOutputs(nil, suite.Labeller())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(lamp.Spell(t.Word), outputs)
	}
	// Output:
	// press press tick [1 1 1]
	// press tick tick [1 1 0]
	// tick tick [0 0]
}
