package dfatest_test

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

var errFails = errors.New("fails")

// failing turns a condition into a property that fails where it is true.
func failing[T any](condition func(T) bool) func(context.Context, T) error {
	return func(_ context.Context, value T) error {
		if condition(value) {
			return errFails
		}
		return nil
	}
}

func hasStates(least int) func(*dfa.Automaton) bool {
	return func(a *dfa.Automaton) bool { return a.States >= least }
}

func TestShrinkingStaysInTheClassAndReachesItsSmallest(t *testing.T) {
	classes := map[string][]dfa.Option{
		"minimal": {dfa.Minimal()}, "connected": {dfa.StronglyConnected()}, "three accept": {dfa.AcceptCount(3)}, "all accept": {dfa.AcceptProb(1)},
		"named": {dfa.Alphabet("x", "y", "z")}, "everything": {dfa.Partial(), dfa.Minimal(), dfa.StronglyConnected(), dfa.AcceptCount(2)},
	}
	maps.Copy(classes, kinds)
	for name, class := range classes {
		t.Run(name, func(t *testing.T) {
			a := stattest.Must(dfa.Random(stattest.Source(t), 40, 3, class...))
			f := stattest.Must(dfatest.Shrink(t.Context(), a, failing(func(b *dfa.Automaton) bool {
				if !stattest.Must(b.IsIn(t.Context(), class...)) {
					t.Errorf("left the class with %v", b)
				}
				return b.States >= 4
			}), dfatest.Class(class...)))
			if b := f.Automaton; b.States != 4 || (b.Letters == 3) != (name == "named") || b.Letters == 2 || f.Ending != dfatest.LocalMinimum {
				t.Errorf("ended at %v with %v", f.Ending, b)
			}
		})
	}
}

// chaotic fails on about one automaton in eight, with no pattern that a shrinker could use.
func chaotic(a *dfa.Automaton) bool {
	return a.States >= 4 && sha256.Sum256([]byte(key(a)))[0] < 32
}

func TestAtALocalMinimumNoMergeFails(t *testing.T) {
	src := stattest.Source(t)
	for done := 0; done < 20; {
		a := stattest.Must(dfa.Random(src, 12, 2))
		if !chaotic(a) {
			continue
		}
		done++
		f := stattest.Must(dfatest.Shrink(t.Context(), a, failing(chaotic)))
		if f.Ending != dfatest.LocalMinimum || !chaotic(f.Automaton) {
			t.Fatalf("ended at %v with %v", f.Ending, f.Automaton)
		}
		for pair := range stattest.Tuples(2, f.Automaton.States) {
			b := f.Automaton.Clone()
			for cell, target := range b.Transitions {
				if target == pair[0] {
					b.Transitions[cell] = pair[1]
				}
			}
			if b = stattest.Must(b.Canonical()); b.States < f.Automaton.States && chaotic(b) {
				t.Errorf("%v\nstill shrinks to %v", f.Automaton, b)
			}
		}
	}
}

func TestShrinkingStopsAtItsBudget(t *testing.T) {
	a := stattest.Must(dfa.Random(stattest.Source(t), 200, 2))
	for _, budget := range []int{0, 1, 50} {
		calls := 0
		f := stattest.Must(dfatest.Shrink(t.Context(), a, failing(func(b *dfa.Automaton) bool { calls++; return b.States >= 65 }), dfatest.Budget(budget)))
		if f.Ending != dfatest.OutOfBudget || f.ShrinkRuns != budget || calls > budget+5 || f.Automaton.States < 65 {
			t.Errorf("budget %d: %v after %d runs and %d calls", budget, f.Ending, f.ShrinkRuns, calls)
		}
	}
}

func TestALargeAutomatonShrinksInFewRuns(t *testing.T) {
	a := stattest.Must(dfa.Random(stattest.Source(t), 50_000, 2))
	if f := stattest.Must(dfatest.Shrink(t.Context(), a, failing(hasStates(65)), dfatest.Budget(200))); f.Automaton.States != 65 {
		t.Errorf("%d states", f.Automaton.States)
	}
}

func TestManyNamedLettersAreSimplifiedInFewRuns(t *testing.T) {
	names := make([]string, 300)
	for i := range names {
		names[i] = fmt.Sprint("event", i)
	}
	a := stattest.Must(dfa.Random(stattest.Source(t), 20, len(names), dfa.Alphabet(names...), dfa.Mealy(5)))
	f := stattest.Must(dfatest.Shrink(t.Context(), a, failing(func(b *dfa.Automaton) bool { return slices.Contains(b.Outputs, 4) }), dfatest.Budget(100)))
	if outputs := slices.Sorted(slices.Values(f.Automaton.Outputs)); f.Ending != dfatest.LocalMinimum || !slices.Equal(outputs, append(make([]int32, 299), 4)) {
		t.Errorf("ended at %v with %v", f.Ending, f.Automaton)
	}
}

func TestShrinkingKeepsNames(t *testing.T) {
	saysWho := func(a *dfa.Automaton) bool {
		return slices.Contains(a.StateNames, "ajar") && slices.Contains(a.Outputs, 2)
	}
	b := stattest.Must(dfatest.Shrink(t.Context(), fromJSON(door), failing(saysWho))).Automaton
	if got, want := b.String(), "mealy with 1 state\n>  ajar: open/ok -> ajar, close/ok -> ajar, knock/who -> ajar"; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestAFailureMayDependOnNumberingOrUnreachableStates(t *testing.T) {
	a := stattest.Must(dfa.Random(stattest.Source(t), 20, 2))
	a.Initial, a.Transitions[38], a.Transitions[39] = 19, 19, 19
	for _, condition := range []func(*dfa.Automaton) bool{
		func(b *dfa.Automaton) bool { return b.Initial != 0 },
		func(b *dfa.Automaton) bool { return stattest.Must(b.Canonical()).States < b.States },
	} {
		if b := stattest.Must(dfatest.Shrink(t.Context(), a, failing(condition))).Automaton; b.States != 2 || !condition(b) {
			t.Errorf("got %v", b)
		}
	}
}

func TestOneFailureDoesNotShrinkIntoAnother(t *testing.T) {
	f := stattest.Must(dfatest.Shrink(t.Context(), stattest.Must(dfa.Random(stattest.Source(t), 30, 2)), failing(func(a *dfa.Automaton) bool {
		return a.Transitions[1] >= 0 && a.States >= 3 || a.Accepting[2] // the smaller ones panic
	})))
	if !errors.Is(f.Err, errFails) || f.Automaton.States != 3 {
		t.Errorf("%v on %v", f.Err, f.Automaton)
	}
}

func TestShrinkWord(t *testing.T) {
	r := rand.New(stattest.Source(t))
	long := make([]int32, 5000)
	for i := range long {
		long[i] = r.Int32N(1000)
	}
	for _, c := range []struct {
		word, want []int32
		condition  func([]int32) bool
	}{
		{long, []int32{}, func([]int32) bool { return true }},
		{long, []int32{777}, func(w []int32) bool { return slices.ContainsFunc(w, func(l int32) bool { return l >= 777 }) }},
		{long, []int32{1, 0}, func(w []int32) bool { return !slices.IsSorted(w) }},
		{long, make([]int32, 100), func(w []int32) bool { return len(w) >= 100 }},
		{[]int32{3, 50, 50, 9}, []int32{0, 0}, func(w []int32) bool { return len(slices.Compact(w)) < len(w) }},
		{slices.Repeat([]int32{0}, 23), []int32{0, 0}, func(w []int32) bool { return len(w)%7 == 2 }},
	} {
		got, ending, err := dfatest.ShrinkWord(t.Context(), c.word, failing(c.condition))
		if err != nil || ending != dfatest.LocalMinimum || !slices.Equal(got, c.want) {
			t.Errorf("got %v at %v, %v; want %v", got, ending, err, c.want)
		}
	}
	calls := 0
	if _, ending, _ := dfatest.ShrinkWord(t.Context(), long, failing(func([]int32) bool { calls++; return calls == 1 })); ending != dfatest.Unrepeatable {
		t.Errorf("a failure on the first call alone ended at %v", ending)
	}
	if _, ending, _ := dfatest.ShrinkWord(t.Context(), long, failing(func(w []int32) bool { return len(w) > 9 }), dfatest.Budget(3)); ending != dfatest.OutOfBudget {
		t.Errorf("three runs ended at %v", ending)
	}
}
