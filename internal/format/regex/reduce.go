package regex

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/randgen-go/randgen/internal/format/model"
)

// A graph is an automaton whose only initial state is source, and whose only
// accepting one is sink. No edge enters the first or leaves the second.
type graph struct {
	states int
	edges  []edge // sorted, each once
}

const (
	source = iota
	sink
	firstState
)

type edge struct{ from, to, letter int32 }

// reduce returns the useful part of an automaton, in which states that plainly have
// the same future or the same past are one. Each state can multiply a pattern's length.
func reduce(v *model.View, b *budget) (graph, error) {
	const edgeBytes, stateBytes = 60, 100
	if b.keep(edgeBytes*float64(v.Size()+v.States) + stateBytes*float64(v.States)); b.stopped() {
		return graph{}, b.err
	}
	g := graph{states: firstState + v.States}
	for _, state := range v.Initial {
		g.edges = append(g.edges, edge{source, int32(firstState + state), model.Epsilon})
	}
	for state := range v.States {
		from := int32(firstState + state)
		for t := range v.From(state) {
			g.edges = append(g.edges, edge{from, int32(firstState + t.To), int32(t.Letter)})
		}
		if v.Accepting[state] {
			g.edges = append(g.edges, edge{from, sink, model.Epsilon})
		}
	}
	merge := func() { g.mergeBisimilar(b) }
	for _, step := range []func(){g.sort, g.reverse, g.dropUnreachable, g.reverse, g.dropUnreachable, merge, g.reverse, merge, g.reverse} {
		if step(); b.stopped() {
			break
		}
	}
	return g, b.err
}

func (g *graph) sort() {
	slices.SortFunc(g.edges, func(x, y edge) int {
		if x.from != y.from {
			return cmp.Compare(x.from, y.from)
		}
		return cmp.Or(cmp.Compare(x.to, y.to), cmp.Compare(x.letter, y.letter))
	})
	g.edges = slices.Compact(g.edges)
}

func (g *graph) reverse() {
	swap := func(state int32) int32 {
		if state < firstState {
			return source + sink - state
		}
		return state
	}
	for i, e := range g.edges {
		g.edges[i] = edge{swap(e.to), swap(e.from), e.letter}
	}
	g.sort()
}

// rows returns the edges that leave each state.
func (g *graph) rows() [][]edge {
	rows, first := make([][]edge, g.states), 0
	for i, e := range g.edges {
		if e.from != g.edges[first].from {
			first = i
		}
		rows[e.from] = g.edges[first : i+1]
	}
	return rows
}

// renumber gives each state a new number below states, or drops it for model.None.
func (g *graph) renumber(numbers []int32, states int) {
	kept := g.edges[:0]
	for _, e := range g.edges {
		if e.from, e.to = numbers[e.from], numbers[e.to]; e.from != model.None && e.to != model.None {
			kept = append(kept, e)
		}
	}
	g.edges, g.states = kept, states
	g.sort()
}

func (g *graph) dropUnreachable() {
	rows, numbers := g.rows(), slices.Repeat([]int32{model.None}, g.states)
	numbers[source], numbers[sink] = source, sink
	found := []int32{source, sink}
	for i := 0; i < len(found); i++ {
		for _, e := range rows[found[i]] {
			if numbers[e.to] == model.None {
				numbers[e.to], found = int32(len(found)), append(found, e.to)
			}
		}
	}
	g.renumber(numbers, len(found))
}

// mergeBisimilar refines classes of states in rounds, as Moore does. That may take as
// many rounds as there are states, and only shortens the pattern, so it gives up
// after mostVisits of edges.
func (g *graph) mergeBisimilar(b *budget) {
	const mostVisits = 1 << 21
	rows, classes, next := g.rows(), slices.Repeat([]int32{firstState}, g.states), make([]int32, g.states)
	classes[source], classes[sink], next[sink] = source, sink, sink
	var moves []uint64
	var key []byte
	for visits, count := len(g.edges), 1; visits < mostVisits && !b.stopped(); visits += len(g.edges) {
		numbers := map[string]int32{}
		for state := firstState; state < g.states; state++ {
			moves = moves[:0]
			for _, e := range rows[state] {
				moves = append(moves, uint64(uint32(e.letter))<<32|uint64(classes[e.to]))
			}
			slices.Sort(moves)
			key = binary.AppendUvarint(key[:0], uint64(classes[state]))
			for _, move := range slices.Compact(moves) {
				key = binary.AppendUvarint(key, move)
			}
			if next[state] = numbers[string(key)]; next[state] == 0 {
				next[state] = int32(firstState + len(numbers))
				numbers[string(key)] = next[state]
			}
		}
		if len(numbers) <= count {
			g.renumber(next, firstState+len(numbers))
			return
		}
		classes, next, count = next, classes, len(numbers)
	}
}
