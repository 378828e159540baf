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
