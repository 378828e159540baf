package dfa

import (
	"context"
	"slices"
)

// Classes returns a number for each state, reachable or not, such that two states
// behave alike exactly when their numbers are equal. Classes are numbered from 0
// by their first states. The states of an acceptor that accept no word behave
// like a missing transition, and get [None]. It costs what [Automaton.Minimize] does.
func (a *Automaton) Classes(ctx context.Context) ([]int32, error) {
	if err := a.Validate(); err != nil {
		return nil, err
	}
	var h hopcroft
	if err := h.run(ctx, a, true); err != nil {
		return nil, err
	}
	numbers, next := slices.Repeat([]int32{None}, len(h.ranges)), int32(0)
	classes := make([]int32, a.States)
	for state, block := range h.block[1:] {
		if numbers[block] == None && block != h.block[sink] {
			numbers[block] = next
			next++
		}
		classes[state] = numbers[block]
	}
	return classes, nil
}
