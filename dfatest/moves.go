package dfatest

import (
	"context"
	"slices"

	"github.com/randgen-go/randgen/dfa"
)

// truncations keep the first states, few before many. Transitions to the others go
// missing, or to the last state kept, or are spread over all.
func truncations(a *dfa.Automaton) family[*dfa.Automaton] {
	var sizes []int
	for kept := 1; kept < a.States/2; kept += (kept + 1) / 2 {
		sizes = append(sizes, kept)
	}
	for cut := a.States / 2; cut > 0; cut /= 2 {
		sizes = append(sizes, a.States-cut)
	}
	return grid(len(sizes), 3, func(size, way int) *dfa.Automaton {
		kept := sizes[size]
		return fold(a, func(state int) int {
			if state < kept {
				return state
			}
			return [...]int{dfa.None, kept - 1, state % kept}[way]
		})
	})
}

// letterDrops remove a run of letters: halves, quarters, and so on down to each one.
func letterDrops(a *dfa.Automaton) family[*dfa.Automaton] {
	runs := slices.Collect(halvings(a.Letters))
	return grid(len(runs), 1, func(i, _ int) *dfa.Automaton {
		return keepLetters(a, func(letter int) bool { return letter < runs[i].start || letter >= runs[i].end })
	})
}

// chains put the states in a row on the first letter, and make the other letters
// loops. That is all that a failure needs if it comes from the size alone.
func chains(a *dfa.Automaton) family[*dfa.Automaton] {
	return grid(3, 1, func(way, _ int) *dfa.Automaton {
		b := a.Clone()
		for cell := range b.Transitions {
			redirect(b, cell, int32(cell/b.Letters), 0)
		}
		for state := range b.States - 1 {
			redirect(b, state*b.Letters, int32(state+1), 0)
		}
		last := b.States - 1
		redirect(b, last*b.Letters, int32([...]int{dfa.None, last, 0}[way]), 0)
		return b
	})
}

func oneLetterChains(a *dfa.Automaton) family[*dfa.Automaton] {
	return chains(keepLetters(a, func(letter int) bool { return letter == 0 }))
}

// advances start one letter later.
func advances(a *dfa.Automaton) family[*dfa.Automaton] {
	return grid(a.Letters, 1, func(letter, _ int) *dfa.Automaton { return startingAt(a, a.Step(a.Initial, letter)) })
}

// restarts start at any other state.
func restarts(a *dfa.Automaton) family[*dfa.Automaton] {
	return grid(a.States, 1, func(state, _ int) *dfa.Automaton { return startingAt(a, state) })
}

func startingAt(a *dfa.Automaton, state int) *dfa.Automaton {
	if state == dfa.None || state == a.Initial {
		return nil
	}
	b := a.Clone()
	b.Initial = state
	return b
}

// minimisation merges all the states that behave alike.
func minimisation(a *dfa.Automaton) family[*dfa.Automaton] {
	return grid(1, 1, func(int, int) *dfa.Automaton {
		minimal, _ := a.Minimize(context.Background()) // a is valid
		return minimal
	})
}

// bypasses remove a state, the last first. What led to it goes missing, or on to
// one of its targets.
func bypasses(a *dfa.Automaton) family[*dfa.Automaton] {
	return grid(a.States, a.Letters+1, func(back, letter int) *dfa.Automaton {
		state := a.States - 1 - back
		return replacing(a, state, a.Step(state, letter-1))
	})
}

// merges replace a state by any other.
func merges(a *dfa.Automaton) family[*dfa.Automaton] {
	return grid(a.States, a.States, func(back, other int) *dfa.Automaton { return replacing(a, a.States-1-back, other) })
}

func replacing(a *dfa.Automaton, removed, other int) *dfa.Automaton {
	if removed == other {
		return nil
	}
	return fold(a, func(state int) int {
		if state == removed {
			return other
		}
		return state
	})
}
