package dfatest

import (
	"iter"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/randgen-go/randgen/nfa"
)

// smallest lists the NFAs by their states and edges together.
func (c nfaDomain) smallest(operands, limit int) [][]*nfa.Automaton {
	const mostStates, mostLetters = 3, 8
	if c.least() > mostStates || c.letters > mostLetters {
		return nil
	}
	return bySize(operands, limit, func(size int) iter.Seq[*nfa.Automaton] {
		return func(yield func(*nfa.Automaton) bool) {
			for states := c.least(); states <= min(size+c.least()-1, c.maxStates, mostStates); states++ {
				for a := range c.all(states, size+c.least()-1-states) {
					if c.contains(a) && !yield(a) {
						return
					}
				}
			}
		}
	})
}

// all yields the automata with so many states and edges, whose start states come first.
func (c nfaDomain) all(states, edges int) iter.Seq[*nfa.Automaton] {
	return func(yield func(*nfa.Automaton) bool) {
		labels := c.letters + min(c.mostEpsilons(states), 1)
		if edges > states*labels*states {
			return
		}
		for cells := combin.NewCombinationGenerator(states*labels*states, edges); cells.Next(); {
			for initial := c.minInitial; initial <= min(c.maxInitial, states); initial++ {
				for accepting := range 1 << states {
					a := blank(c.header, states)
					a.Initial = []int{0, 1, 2}[:initial]
					for state := range states {
						a.Accepting[state] = accepting>>state&1 == 1
					}
					for _, cell := range cells.Combination(nil) {
						link(a, int32(cell/states/labels), int32(cell/states%labels+c.letters-labels), int32(cell%states))
					}
					if !yield(a) {
						return
					}
				}
			}
		}
	}
}

// bySize lists the inputs of one or two operands, by the sum of their sizes from 1
// on. It takes a size whole or not at all, and no more inputs than limit.
func bySize[A any](operands, limit int, ofSize func(size int) iter.Seq[*A]) (inputs [][]*A) {
	const largest = 5
	var levels [][]*A
	for size := 1; size <= largest; size++ {
		var level []*A
		for a := range ofSize(size) {
			if level = append(level, a); len(level) > limit {
				return inputs
			}
		}
		levels = append(levels, level)
		more := slices.Collect(slices.Chunk(level, 1))
		if operands == 2 {
			if more = pairsOf(levels, limit); more == nil {
				return inputs
			}
		}
		if len(inputs)+len(more) > limit {
			break
		}
		inputs = append(inputs, more...)
	}
	return inputs
}

// pairsOf pairs the first level with the last, the second with the one before, and
// so on. It returns nil for more pairs than limit.
func pairsOf[A any](levels [][]*A, limit int) [][]*A {
	pairs := [][]*A{}
	for i, level := range levels {
		for _, a := range level {
			for _, b := range levels[len(levels)-1-i] {
				if pairs = append(pairs, []*A{a, b}); len(pairs) > limit {
					return nil
				}
			}
		}
	}
	return pairs
}
