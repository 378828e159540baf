package planted

import (
	"context"
	"iter"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestBugsAreFoundAndNineInTenShrunkToTheirSmallest(t *testing.T) {
	var missed []string
	for _, s := range subjects {
		if s.smallest == 0 { // too rare for the default count; the benchmark has it
			continue
		}
		t.Run(s.name, func(t *testing.T) {
			got := s.search(t.Context(), dfatest.Seed(stattest.Source(t).Uint64()))
			if got.runs == 0 {
				t.Fatal("not found")
			}
			if got.states > s.smallest {
				missed = append(missed, s.name)
			}
		})
	}
	if 10*len(missed) > len(subjects) {
		t.Errorf("not shrunk to the smallest: %v", missed)
	}
}

func TestWithoutTheirBugsTheAlgorithmsPass(t *testing.T) {
	for _, s := range subjects {
		if s.bug == missesCycles {
			continue
		}
		s.bug = none
		if got := s.search(t.Context(), dfatest.Seed(stattest.Source(t).Uint64()), dfatest.Count(300), dfatest.States(1, 20)); got.runs > 0 {
			t.Errorf("%s fails on %d states", s.name, got.states)
		}
	}
}

// The lists of five states take a minute, and are left to the long run.
func TestNothingSmallerFails(t *testing.T) {
	for _, s := range subjects {
		for total := s.members; total < min(s.smallest, 6); total++ {
			if total > 4 && !isLongRun() || total > 3 && testing.Short() {
				break
			}
			if s.failsWith(t.Context(), total, 1) || s.failsWith(t.Context(), total, 2) {
				t.Errorf("%s fails on %d states", s.name, total)
			}
		}
	}
}

// One bug needs seven states, so it takes the 380 million automata with six. Its blocks
// are never finer than the right ones, so it fails only if they are fewer.
func TestNoSixStatesFailForOnlySmallerHalf(t *testing.T) {
	if !isLongRun() {
		t.Skip("needs the build tag long")
	}
	block := make([]int, 6)
	for letters := 1; letters <= 2; letters++ {
		for a := range stattest.Must(dfa.NewList(t.Context(), 6, letters)).All() {
			if a.Accepting[0] { // the blocks are those of its complement
				continue
			}
			if got := hopcroftBlocks(a, onlySmallerHalf, block); got < 6 && got != hopcroftBlocks(a, none, block) {
				t.Fatalf("fails on %v", a)
			}
		}
	}
}

func isLongRun() bool { return stattest.Samples(1) > 1 }

// failsWith goes through all inputs with so many states and letters.
func (s subject) failsWith(ctx context.Context, total, letters int) bool {
	all := func(states int) iter.Seq[*dfa.Automaton] {
		if states == 0 {
			return slices.Values([]*dfa.Automaton{nil})
		}
		return stattest.Must(dfa.NewList(ctx, states, letters, s.class()...)).All()
	}
	for first := 1; first <= total; first++ {
		if (first == total) != (s.members == 1) {
			continue
		}
		seconds := all(total - first)
		for a := range all(first) {
			for b := range seconds {
				if s.judge(a, b, s.bug) != nil {
					return true
				}
			}
		}
	}
	return false
}
