package pattern

import (
	"slices"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/method/subsets"
)

// edits is an NFA that follows a DFA but for one edit, beside a DFA that must reject.
//
// Its states come in three layers. The first two are those of the source, before the
// edit and after it. The third is the judge's, which accepts all that the source does.
type edits struct {
	source, judge *dfa.Automaton
	alphabet      []int32    // the columns of new characters
	successors    [][]int32  // of each state of the source, in the second layer
	inclusion     *inclusion // of the source, unless that is too large
	budget        *budget
	arrivals
}

// nearMisses returns the minimal DFA of the words that the judge rejects, and that are
// one edit from a word of the source.
func nearMisses(source, judge *dfa.Automaton, alphabet []int32, b *budget) (*dfa.Automaton, error) {
	e := edits{source, judge, alphabet, make([][]int32, source.States), newInclusion(source, b), b, make(arrivals, source.Letters)}
	for cell, target := range source.Transitions {
		if state := cell / source.Letters; target != dfa.None {
			e.successors[state] = append(e.successors[state], int32(source.States)+target)
		}
	}
	for state, targets := range e.successors {
		slices.Sort(targets)
		e.successors[state] = slices.Compact(targets)
	}
	start := append(e.orDeleted(nil, int32(source.Initial)), int32(2*source.States+judge.Initial))
	return determinize(e, subsets.Set{Members: start}, source.Letters, b)
}

// orDeleted adds a state of the first layer, and those to which a deletion leads from it.
func (e edits) orDeleted(states []int32, state int32) []int32 {
	return append(append(states, state), e.successors[state]...)
}

// Leave fills the arrivals.
func (e edits) Leave(from subsets.Set) (accepts bool) {
	layer, next, vetoed := int32(e.source.States), e.arrivals, false
	for _, member := range from.Members {
		switch state := member % layer; {
		case member < layer:
			for column, target := range row(e.source, state) {
				if target != dfa.None {
					next[column] = e.orDeleted(next[column], target)
				}
			}
			for _, column := range e.alphabet { // an insertion, or a substitution
				next[column] = append(append(next[column], layer+state), e.successors[state]...)
			}
		case member < 2*layer:
			accepts = accepts || e.source.Accepting[state]
			e.follow(e.source, state, layer)
		default:
			vetoed = e.judge.Accepting[member-2*layer]
			e.follow(e.judge, member-2*layer, 2*layer)
		}
	}
	e.budget.steps += int64(len(from.Members) * len(next))
	return accepts && !vetoed
}

// Arrive needs no tag.
func (e edits) Arrive(column int) subsets.Set {
	e.budget.steps += int64(len(e.arrivals[column]))
	return subsets.Set{Members: e.prune(e.take(column))}
}

// prune drops the members that another covers. An edit can start a count such as {1,63}
// again at any place, and the sets would otherwise tell all those places apart.
func (e edits) prune(members []int32) []int32 {
	if e.inclusion == nil {
		return members
	}
	kept := members[:0]
	for _, member := range members {
		e.budget.steps += int64(len(kept) / 2)
		if !slices.ContainsFunc(kept, func(other int32) bool { return e.covers(other, member) }) {
			kept = append(slices.DeleteFunc(kept, func(other int32) bool { return e.covers(member, other) }), member)
		}
	}
	return kept
}

// covers reports whether b is of the second layer, and adds no near miss beside a. That is
// so if a has all its words: in the second layer it gives them, and in the first the judge
// accepts them.
func (e edits) covers(a, b int32) bool {
	layer := int32(e.source.States)
	return a < 2*layer && layer <= b && b < 2*layer && e.inclusion.within(b-layer, a%layer)
}

func row(a *dfa.Automaton, state int32) []int32 {
	return a.Transitions[int(state)*a.Letters:][:a.Letters]
}

// follow adds the targets of a state, in the layer that begins at first.
func (e edits) follow(a *dfa.Automaton, state, first int32) {
	for column, target := range row(a, state) {
		if target != dfa.None {
			e.arrivals[column] = append(e.arrivals[column], first+target)
		}
	}
}
