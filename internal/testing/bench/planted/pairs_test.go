package planted

import (
	"slices"

	"github.com/randgen-go/randgen/dfa"
)

type pair struct{ p, q int }

func accepts(a *dfa.Automaton, state int) bool { return state != dfa.None && a.Accepting[state] }

// key identifies a pair of states in a table.
func (x pair) key(a, b *dfa.Automaton, with bug) int {
	switch with {
	case firstStateOnly:
		return x.p
	case wrongStride:
		return x.p*a.States + x.q
	case unorderedPair:
		return min(x.p, x.q)*max(a.States, b.States) + max(x.p, x.q)
	}
	return (x.p+1)*(b.States+1) + x.q + 1
}

// searchPairs decides equivalence by visiting the pairs of states breadth-first.
func searchPairs(a, b *dfa.Automaton, with bug) bool {
	layer := []pair{{a.Initial, b.Initial}}
	visited := map[int]bool{layer[0].key(a, b, with): true}
	for length := 0; len(layer) > 0 && (with != shortWords || length < max(a.States, b.States)); length++ {
		var next []pair
		for _, x := range layer {
			if accepts(a, x.p) != accepts(b, x.q) {
				return false
			}
			for letter := range a.Letters {
				if y := (pair{a.Step(x.p, letter), b.Step(x.q, letter)}); !visited[y.key(a, b, with)] {
					visited[y.key(a, b, with)], next = true, append(next, y)
				}
			}
		}
		layer = next
	}
	return true
}

// hopcroftKarp decides equivalence by merging the states that must behave alike.
func hopcroftKarp(a, b *dfa.Automaton, with bug) bool {
	parents := slices.Repeat([]int{-1}, a.States+b.States)
	root := func(x int) int {
		for parents[x] >= 0 {
			x = parents[x]
		}
		return x
	}
	for stack := []pair{{a.Initial, b.Initial}}; len(stack) > 0; {
		x := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		p, q := root(x.p), root(a.States+x.q)
		if p == q || with == bothSeen && p != x.p && slices.Contains(parents, q) {
			continue
		}
		if accepts(a, x.p) != accepts(b, x.q) {
			return false
		}
		parents[p] = q
		for letter := range a.Letters {
			stack = append(stack, pair{a.Step(x.p, letter), b.Step(x.q, letter)})
		}
	}
	return true
}

// union builds the reachable part of the product that accepts what either does.
func union(a, b *dfa.Automaton, with bug) *dfa.Automaton {
	c := &dfa.Automaton{Letters: a.Letters}
	pairs := []pair{{a.Initial, b.Initial}}
	numbers := map[int]int{pairs[0].key(a, b, with): 0}
	for ; c.States < len(pairs); c.States++ {
		x := pairs[c.States]
		c.Accepting = append(c.Accepting, accepts(a, x.p) || accepts(b, x.q))
		for letter := range a.Letters {
			y := pair{a.Step(x.p, letter), b.Step(x.q, letter)}
			if with == bothMustMove && (y.p == dfa.None || y.q == dfa.None) {
				c.Transitions = append(c.Transitions, dfa.None)
				continue
			}
			key := y.key(a, b, with)
			if _, known := numbers[key]; !known {
				numbers[key], pairs = len(pairs), append(pairs, y)
			}
			c.Transitions = append(c.Transitions, int32(numbers[key]))
		}
	}
	return c
}
