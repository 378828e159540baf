package dfatest

import (
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/randgen-go/randgen/nfa"
)

// blank returns an automaton with a's letters, and states that have nothing.
func blank(a *nfa.Automaton, states int) *nfa.Automaton {
	return &nfa.Automaton{States: states, Letters: a.Letters, Alphabet: a.Alphabet, Accepting: make([]bool, states)}
}

// universal returns the automaton of all words over a's letters.
func universal(a *nfa.Automaton) *nfa.Automaton {
	all := blank(a, 1)
	all.Initial, all.Accepting[0] = []int{0}, true
	for letter := range int32(a.Letters) {
		link(all, 0, letter, 0)
	}
	return all
}

func addState(a *nfa.Automaton) int32 {
	a.States, a.Accepting = a.States+1, append(a.Accepting, false)
	return int32(a.States - 1)
}

func link(a *nfa.Automaton, from, letter, to int32) {
	a.Edges = append(a.Edges, nfa.Edge{From: from, Letter: letter, To: to})
}

func unlink(a *nfa.Automaton, unwanted func(nfa.Edge) bool) {
	a.Edges = slices.DeleteFunc(a.Edges, unwanted)
}

func isEpsilon(e nfa.Edge) bool   { return e.Letter == nfa.Epsilon }
func readsLetter(e nfa.Edge) bool { return e.Letter != nfa.Epsilon }
func anyEdge(nfa.Edge) bool       { return true }

func countFunc[T any](list []T, counts func(T) bool) (count int) {
	for _, item := range list {
		if counts(item) {
			count++
		}
	}
	return count
}

func acceptingCount(a *nfa.Automaton) int {
	return countFunc(a.Accepting, func(accepts bool) bool { return accepts })
}

// outgoing lists the edges from each state.
func outgoing(a *nfa.Automaton) [][]nfa.Edge {
	edges := make([][]nfa.Edge, a.States)
	for _, e := range a.Edges {
		edges[e.From] = append(edges[e.From], e)
	}
	return edges
}

// mark sets reached for a state, and for all that it leads to.
func mark(edges [][]nfa.Edge, reached []bool, state int32) {
	for stack := []int32{state}; len(stack) > 0; {
		if state, stack = stack[len(stack)-1], stack[:len(stack)-1]; !reached[state] {
			reached[state] = true
			for _, e := range edges[state] {
				stack = append(stack, e.To)
			}
		}
	}
}

// reachedStates tells for each state whether a path leads to it from an initial one.
func reachedStates(a *nfa.Automaton) []bool {
	edges, reached := outgoing(a), make([]bool, a.States)
	for _, state := range a.Initial {
		mark(edges, reached, int32(state))
	}
	return reached
}

// hasCycle reports whether an edge that counts lies on a cycle.
func hasCycle(a *nfa.Automaton, counts func(nfa.Edge) bool) bool {
	g := simple.NewDirectedGraph()
	for _, e := range a.Edges {
		if e.From != e.To {
			g.SetEdge(simple.Edge{F: simple.Node(e.From), T: simple.Node(e.To)})
		}
	}
	component := make([]int, a.States)
	for i, states := range topo.TarjanSCC(g) {
		for _, state := range states {
			component[state.ID()] = i
		}
	}
	return slices.ContainsFunc(a.Edges, func(e nfa.Edge) bool { return counts(e) && component[e.From] == component[e.To] })
}

// renumbered returns a with so many states, of which image gives each its own. A
// state with a negative image is removed, and those with the same are merged.
func renumbered(a *nfa.Automaton, states int, image func(state int32) int32) *nfa.Automaton {
	b := blank(a, states)
	for state, accepts := range a.Accepting {
		if q := image(int32(state)); q >= 0 && accepts {
			b.Accepting[q] = true
		}
	}
	for _, state := range a.Initial {
		if q := image(int32(state)); q >= 0 {
			b.Initial = append(b.Initial, int(q))
		}
	}
	for _, e := range a.Edges {
		if from, to := image(e.From), image(e.To); from >= 0 && to >= 0 {
			link(b, from, e.Letter, to)
		}
	}
	b.Sort()
	return b
}
