package dfa_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// On long chains with few marks, Minimize runs Hopcroft's algorithm from the blocks
// that hashing leaves. Classes runs it from the start.
func TestMinimizeFinishesWhatHashingBegan(t *testing.T) {
	rng := rand.New(stattest.Source(t))
	for i := range 150 {
		period := 50 + rng.IntN(300)
		a := &dfa.Automaton{Kind: dfa.Kind(i % 3), States: period * (1 + rng.IntN(3)), Letters: 2}
		for q := range int32(a.States) {
			a.Transitions = append(a.Transitions, (q+1)%int32(a.States), []int32{q, dfa.None}[i%2])
			switch mark := int32(1 - min(int(q)%period, 1)); a.Kind {
			case dfa.Acceptor:
				a.Accepting = append(a.Accepting, mark == 1)
			case dfa.MealyMachine:
				a.Outputs, a.OutputCount = append(a.Outputs, mark, []int32{0, dfa.None}[i%2]), 2
			case dfa.MooreMachine:
				a.Outputs, a.OutputCount = append(a.Outputs, mark), 2
			}
		}
		for range rng.IntN(3) * (1 - i%2) {
			a.Transitions[2*rng.IntN(a.States)+1] = rng.Int32N(int32(a.States))
		}
		minimal, want := stattest.Must(a.Minimize(t.Context())), 1+int(slices.Max(stattest.Must(a.Classes(t.Context()))))
		if same, _, _ := a.Equivalent(t.Context(), minimal); !same || minimal.States != want {
			t.Fatalf("%v\nminimises to %d states, want %d", a, minimal.States, want)
		}
	}
}
