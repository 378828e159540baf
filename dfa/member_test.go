package dfa_test

import (
	"fmt"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestIsInAgreesWithTheLists(t *testing.T) {
	for _, options := range [][]dfa.Option{
		{}, {dfa.Minimal()}, {dfa.Partial(), dfa.Minimal()}, {dfa.Partial(), dfa.StronglyConnected()},
		{dfa.AcceptCount(2)}, {dfa.AcceptProb(0)}, {dfa.Partial(), dfa.AcceptProb(1)},
	} {
		listed := map[string]bool{}
		for a := range stattest.Must(dfa.NewList(t.Context(), 3, 2, options...)).All() {
			listed[fmt.Sprint(a.Transitions, a.Accepting)] = true
		}
		for a := range stattest.Must(dfa.NewList(t.Context(), 3, 2, dfa.Partial())).All() {
			if got := stattest.Must(a.IsIn(t.Context(), options...)); got != listed[fmt.Sprint(a.Transitions, a.Accepting)] {
				t.Fatalf("IsIn is %v for %v", got, a)
			}
		}
	}
	a := &dfa.Automaton{States: 1, Letters: 1, Transitions: []int32{0}, Accepting: []bool{true}}
	for i, option := range []dfa.Option{dfa.Alphabet("x"), dfa.Alphabet("a", "b"), dfa.Moore(2), dfa.AcceptCount(2)} {
		if stattest.Must(a.IsIn(t.Context(), option)) {
			t.Errorf("option %d lets it in", i)
		}
	}
}

func TestClassesCoverUnreachableAndDeadStates(t *testing.T) {
	a := &dfa.Automaton{
		States: 6, Letters: 1, Initial: 1,
		Transitions: []int32{2, 2, 3, 3, dfa.None, dfa.None}, Accepting: []bool{false, false, true, false, true, false},
	}
	if got := fmt.Sprint(stattest.Must(a.Classes(t.Context()))); got != "[0 0 1 -1 1 -1]" {
		t.Errorf("got %s", got)
	}
}
