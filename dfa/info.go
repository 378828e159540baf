package dfa

import (
	"context"
	"math"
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
	info := Info{Kind: a.Kind, States: a.States, Letters: a.Letters, MinimalStates: minimal.States, Components: a.components()}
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
	info.Accessible, info.Depth = a.explore()
	return info, nil
}

// explore searches breadth-first from the initial state.
func (a *Automaton) explore() (reached, depth int) {
	seen, queue := make([]bool, a.States), append(make([]int32, 0, a.States), int32(a.Initial))
	seen[a.Initial] = true
	for i, levelEnd := 0, 1; i < len(queue); i++ {
		if i == levelEnd {
			depth, levelEnd = depth+1, len(queue)
		}
		for _, target := range a.row(a.Transitions, int(queue[i])) {
			if target != None && !seen[target] {
				seen[target], queue = true, append(queue, target)
			}
		}
	}
	return len(queue), depth
}

// components counts the strongly connected components by Tarjan's algorithm.
// gonum's is recursive and keeps maps, which millions of states would overwhelm.
func (a *Automaton) components() (count int) {
	const unseen, done = 0, math.MaxInt32
	type call struct{ state, letter, place int32 }
	var (
		calls []call
		open  []int32                   // the states whose component is not closed yet
		low   = make([]int32, a.States) // the lowest place in open, from 1, that a state is known to reach
	)
	enter := func(state int32) {
		open = append(open, state)
		low[state], calls = int32(len(open)), append(calls, call{state: state, place: int32(len(open))})
	}
	for root := range int32(a.States) {
		if low[root] == unseen {
			enter(root)
		}
		for len(calls) > 0 {
			c := &calls[len(calls)-1]
			if int(c.letter) == a.Letters {
				if low[c.state] == c.place {
					for _, state := range open[c.place-1:] {
						low[state] = done
					}
					open, count = open[:c.place-1], count+1
				}
				calls = calls[:len(calls)-1]
				continue
			}
			switch target := a.row(a.Transitions, int(c.state))[c.letter]; {
			case target == None:
				c.letter++
			case low[target] == unseen:
				enter(target) // and look at this transition again on return
			default:
				low[c.state] = min(low[c.state], low[target])
				c.letter++
			}
		}
	}
	return count
}
