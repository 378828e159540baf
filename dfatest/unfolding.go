package dfatest

import (
	"strconv"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/base/random"
)

// An unfolding builds an equivalent automaton. It grows a random tree of copies of
// the original's states, which keeps them all accessible, and then sends each other
// transition to any copy that behaves as its target did.
type unfolding struct {
	*EquivalentSampler
	bits    random.Recycler
	result  *dfa.Automaton
	origins []int32 // the state that each is a copy of, or None
	open    []int32 // the cells outside the tree; they hold targets in the original
}

// span copies each state of the original once.
func (u *unfolding) span() {
	copied := make([]bool, u.original.States)
	copied[u.original.Initial] = true
	u.add(int32(u.original.Initial))
	var passed []int32
	for len(u.open) > 0 {
		cell := u.take()
		if target := u.result.Transitions[cell]; target == dfa.None || copied[target] {
			passed = append(passed, cell)
		} else {
			copied[target] = true
			u.grow(cell)
		}
	}
	u.open = passed
}

// extend adds the extra states.
func (u *unfolding) extend() {
	for u.result.States < u.states {
		u.grow(u.take())
	}
}

// take removes a uniform open cell.
func (u *unfolding) take() int32 {
	i, last := u.bits.Below(uint64(len(u.open))), len(u.open)-1
	cell := u.open[i]
	u.open[i], u.open = u.open[last], u.open[:last]
	return cell
}

// grow gives a cell its own copy of its target.
func (u *unfolding) grow(cell int32) {
	u.add(u.result.Transitions[cell])
	u.result.Transitions[cell] = int32(u.result.States - 1)
}

// add appends a copy of a state, or for None a state that accepts no word.
func (u *unfolding) add(origin int32) {
	b, first := u.result, len(u.result.Transitions)
	appendState(b, u.original, max(int(origin), 0))
	if u.origins = append(u.origins, origin); origin == dfa.None {
		b.Accepting[b.States-1] = false
	}
	for cell := first; cell < len(b.Transitions); cell++ {
		if origin == dfa.None {
			b.Transitions[cell] = dfa.None
		}
		if b.Transitions[cell] != dfa.None || u.sinks {
			u.open = append(u.open, int32(cell))
		}
	}
}

// close draws the targets of the open cells.
func (u *unfolding) close() {
	members := make([][]int32, len(u.classes.sizes))
	if u.sinks {
		members[missing] = []int32{dfa.None}
	}
	for state, origin := range u.origins {
		class := u.classes.of(int(origin))
		members[class] = append(members[class], int32(state))
	}
	for _, cell := range u.open {
		alike := members[u.classes.of(int(u.result.Transitions[cell]))]
		u.result.Transitions[cell] = alike[u.bits.Below(uint64(len(alike)))]
	}
}

// nameCopies gives each extra state a name that no other has.
func (u *unfolding) nameCopies() {
	names := u.result.StateNames
	if names == nil {
		return
	}
	taken, last := map[string]bool{}, map[string]int{}
	for _, name := range u.original.StateNames {
		taken[name] = true
	}
	for state := u.original.States; state < len(names); state++ {
		if u.origins[state] == dfa.None {
			names[state] = "sink"
		}
		for stem := names[state]; taken[names[state]]; {
			last[stem] = max(last[stem], 1) + 1
			names[state] = stem + "_" + strconv.Itoa(last[stem])
		}
		taken[names[state]] = true
	}
}
