package model

import "slices"

// HasEpsilon reports whether an edge reads no letter. It is false without the edges.
func (v *View) HasEpsilon() bool {
	for state := 0; v.Arcs != nil && state < v.States; state++ {
		for t := range v.From(state) {
			if t.Letter == Epsilon {
				return true
			}
		}
	}
	return false
}

// WithOneStart returns v if it has one initial state. Otherwise it returns an NFA
// with one more state, which is initial and has epsilon edges to those that were.
func (v *View) WithOneStart() *View {
	if len(v.Initial) == 1 {
		return v
	}
	one := *v
	one.States, one.EdgeCount, one.Initial = v.States+1, v.EdgeCount+len(v.Initial), []int{v.States}
	one.Accepting = append(slices.Clip(v.Accepting), false)
	if v.StateNames != nil {
		one.StateNames = append(slices.Clip(v.StateNames), "start")
	}
	one.Arcs = func(list []Arc, state int) []Arc {
		if state < v.States {
			return v.Arcs(list, state)
		}
		for _, initial := range v.Initial {
			list = append(list, Arc{Epsilon, int32(initial)})
		}
		return list
	}
	return &one
}

// OneStartCaveat says what [View.WithOneStart] does to v, if anything.
func OneStartCaveat(format string, v *View) []string {
	if len(v.Initial) == 1 {
		return nil
	}
	return []string{format + " holds exactly one start state, so one is added, with an epsilon edge to each that the NFA has"}
}
