package dfatest_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// runsUpTo counts the words that have a run from a state, up to a limit.
func runsUpTo(a *dfa.Automaton, state, limit int) int {
	if state == dfa.None || limit <= 0 {
		return 0
	}
	count := 1
	for letter := range a.Letters {
		count += runsUpTo(a, a.Step(state, letter), limit-count)
	}
	return count
}

func TestEquivalentHasTheStatesAndTheBehaviour(t *testing.T) {
	for name, class := range kinds {
		t.Run(name, func(t *testing.T) {
			r := rand.New(stattest.Source(t))
			for i := range stattest.Samples(2000) {
				a, extra := anyTable(r, 1+i%5, 1+i%3, class), i%7
				states := a.States + extra
				b, err := dfatest.Equivalent(r, a, extra)
				if a.Kind != dfa.Acceptor && runsUpTo(a, a.Initial, states) < states {
					if !errors.Is(err, randgen.ErrImpossible) {
						t.Fatalf("%v\nhas no such automaton with %d states; got %v", a, states, err)
					}
				} else if err != nil || b.States != states || !alike(a, b) || !b.Equal(stattest.Must(b.Canonical())) || a.IsComplete() && !b.IsComplete() {
					t.Fatalf("%v\nwith %d more states gave %v, %v", a, extra, b, err)
				}
			}
		})
	}
}

func TestEquivalentReachesEveryAutomatonOfTheBehaviour(t *testing.T) {
	for name, class := range kinds {
		t.Run(name, func(t *testing.T) {
			src := stattest.Source(t)
			for range 3 {
				a := stattest.Must(dfa.Random(src, 2, 2, append(class, dfa.Minimal(), dfa.StronglyConnected())...))
				unseen := map[string]bool{}
				for b := range stattest.Must(dfa.NewList(t.Context(), 3, 2, class...)).All() {
					if (b.IsComplete() || !a.IsComplete()) && startsAlike(a, b) && alike(a, b) {
						unseen[key(b)] = true
					}
				}
				all := len(unseen)
				for i := 0; i < 100_000 && len(unseen) > 0; i++ {
					delete(unseen, key(stattest.Must(dfatest.Equivalent(src, a, 1))))
				}
				if all == 0 || len(unseen) > 0 {
					t.Errorf("%v\nof %d, never drew %v", a, all, unseen)
				}
			}
		})
	}
}

// startsAlike is a quick test that most automata which differ do not pass.
func startsAlike(a, b *dfa.Automaton) bool {
	if a.Kind == dfa.MealyMachine {
		return slices.Equal(a.Outputs[:a.Letters], b.Outputs[:a.Letters])
	}
	return a.Accepts(nil) == b.Accepts(nil) && (a.Kind == dfa.Acceptor || a.Outputs[0] == b.Outputs[0])
}

func TestCopiesGetNamesOfTheirOwn(t *testing.T) {
	a := fromJSON(door)
	b := stattest.Must(dfatest.Equivalent(stattest.Source(t), a, 30))
	if names := slices.Compact(slices.Sorted(slices.Values(b.StateNames))); len(names) != 33 || dfatest.SameBehaviour(a, b) != nil {
		t.Fatalf("got %v", b)
	}
	for _, name := range append(a.StateNames, "ajar_2") {
		if !slices.Contains(b.StateNames, name) {
			t.Errorf("no state is called %s in %v", name, b.StateNames)
		}
	}
}
