package dfa

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/digraph"
)

// Info holds the numbers that describe an automaton.
type Info struct {
	Kind            Kind
	States, Letters int
	Transitions     int  // those that are not missing
	Accepting       int  // states; 0 in a Mealy or Moore machine
	Accessible      int  // states that the initial one reaches
	Complete        bool // no transition is missing
	MinimalStates   int  // those of [Automaton.Minimize]
	Components      int  // the strongly connected ones, among all states
	Depth           int  // the distance from the initial state to the farthest accessible one
}

// Info measures a. Minimising takes most of the time, and the rest is linear.
func (a *Automaton) Info(ctx context.Context) (Info, error) {
	minimal, err := a.Minimize(ctx)
	if err != nil {
		return Info{}, err
	}
	g := digraph.Graph{Nodes: a.States, From: func(state int32) []int32 { return a.row(a.Transitions, int(state)) }}
	info := Info{Kind: a.Kind, States: a.States, Letters: a.Letters, MinimalStates: minimal.States, Components: g.Components()}
	for _, target := range a.Transitions {
		if target != None {
			info.Transitions++
		}
	}
	for _, accepting := range a.Accepting {
		if accepting {
			info.Accepting++
		}
	}
	info.Complete = info.Transitions == len(a.Transitions)
	info.Accessible, info.Depth = g.Explore([]int{a.Initial})
	return info, nil
}
