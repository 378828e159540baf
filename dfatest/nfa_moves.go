package dfatest

import (
	"slices"

	"github.com/randgen-go/randgen/nfa"
)

func (nfaDomain) operandMoves() []move[[]*nfa.Automaton] {
	return []move[[]*nfa.Automaton]{
		each(stateCuts), together(stateCuts), each(edgeCuts), each(startCuts), each(startMoves), each(stateBypasses), each(stateMerges), together(stateMerges),
		together(edgeCuts), each(verdictFlips), together(verdictFlips), each(edgeLetters), together(letterSwaps), each(edgeTargets), each(stateSwaps),
	}
}

func (nfaDomain) detours() []move[[]*nfa.Automaton] {
	return []move[[]*nfa.Automaton]{each(stateMerges), each(verdictFlips), each(startMoves), each(stateCuts), each(edgeLetters)}
}

// changed returns a copy of a after an edit.
func changed(a *nfa.Automaton, edit func(b *nfa.Automaton)) *nfa.Automaton {
	b := a.Clone()
	edit(b)
	b.Sort()
	return b
}

// without removes a run of states. If heir is not negative, it takes their place.
func without(a *nfa.Automaton, run span, heir int) *nfa.Automaton {
	width := run.end - run.start
	if width == a.States {
		return nil
	}
	return renumbered(a, a.States-width, func(q int32) int32 {
		state := int(q)
		if state >= run.start && state < run.end {
			state = heir
		}
		if state >= run.end {
			state -= width
		}
		return int32(state)
	})
}

// stateCuts remove half of the states, a quarter, and so on down to each one.
func stateCuts(a *nfa.Automaton) family[*nfa.Automaton] {
	runs := slices.Collect(halvings(a.States))
	return grid(len(runs), 1, func(i, _ int) *nfa.Automaton { return without(a, runs[i], -1) })
}

// edgeCuts do the same for edges.
func edgeCuts(a *nfa.Automaton) family[*nfa.Automaton] {
	runs := slices.Collect(halvings(len(a.Edges)))
	return grid(len(runs), 1, func(i, _ int) *nfa.Automaton {
		return changed(a, func(b *nfa.Automaton) { b.Edges = slices.Delete(b.Edges, runs[i].start, runs[i].end) })
	})
}

func startCuts(a *nfa.Automaton) family[*nfa.Automaton] {
	return grid(len(a.Initial), 1, func(i, _ int) *nfa.Automaton {
		return changed(a, func(b *nfa.Automaton) { b.Initial = slices.Delete(b.Initial, i, i+1) })
	})
}

// startMoves put any other state in the place of a start state.
func startMoves(a *nfa.Automaton) family[*nfa.Automaton] {
	return grid(len(a.Initial), a.States, func(i, state int) *nfa.Automaton {
		return changed(a, func(b *nfa.Automaton) { b.Initial[i] = state })
	})
}

// stateBypasses remove the target of an edge, and give its source the edges that
// left it. They keep their letters, or take that of the edge.
func stateBypasses(a *nfa.Automaton) family[*nfa.Automaton] {
	return grid(len(a.Edges), 2, func(i, way int) *nfa.Automaton {
		in := a.Edges[i]
		return without(changed(a, func(b *nfa.Automaton) {
			for _, out := range a.Edges {
				if out.From == in.To {
					link(b, in.From, [...]int32{out.Letter, in.Letter}[way], out.To)
				}
			}
		}), span{int(in.To), int(in.To) + 1}, -1)
	})
}

// stateMerges join two states. The edges between them become loops, or are dropped.
func stateMerges(a *nfa.Automaton) family[*nfa.Automaton] {
	return grid(a.States, 2*a.States, func(back, column int) *nfa.Automaton {
		state, heir, b := int32(a.States-1-back), int32(column/2), a
		if heir >= state {
			return nil
		}
		if column%2 == 0 {
			b = changed(a, func(b *nfa.Automaton) {
				unlink(b, func(e nfa.Edge) bool { return min(e.From, e.To) == heir && max(e.From, e.To) == state })
			})
		}
		return without(b, span{int(state), int(state) + 1}, int(heir))
	})
}

func verdictFlips(a *nfa.Automaton) family[*nfa.Automaton] {
	return grid(a.States, 1, func(state, _ int) *nfa.Automaton {
		return changed(a, func(b *nfa.Automaton) { b.Accepting[state] = !b.Accepting[state] })
	})
}

// edgeLetters give an edge one of the first letters, or none.
func edgeLetters(a *nfa.Automaton) family[*nfa.Automaton] {
	return grid(len(a.Edges), min(a.Letters, lowLabels)+1, func(i, letter int) *nfa.Automaton {
		return changed(a, func(b *nfa.Automaton) { b.Edges[i].Letter = int32(letter - 1) })
	})
}

// letterSwaps exchange a letter with the first everywhere.
func letterSwaps(a *nfa.Automaton) family[*nfa.Automaton] {
	return grid(a.Letters, 1, func(letter, _ int) *nfa.Automaton {
		return changed(a, func(b *nfa.Automaton) {
			for i, e := range b.Edges {
				if e.Letter == 0 || e.Letter == int32(letter) {
					b.Edges[i].Letter = int32(letter) - e.Letter
				}
			}
		})
	})
}

// edgeTargets give an edge any other target, or source.
func edgeTargets(a *nfa.Automaton) family[*nfa.Automaton] {
	return grid(len(a.Edges), 2*a.States, func(i, column int) *nfa.Automaton {
		return changed(a, func(b *nfa.Automaton) {
			*[...]*int32{&b.Edges[i].To, &b.Edges[i].From}[column%2] = int32(column / 2)
		})
	})
}

// stateSwaps exchange the numbers of two states.
func stateSwaps(a *nfa.Automaton) family[*nfa.Automaton] {
	return grid(a.States, a.States, func(p, q int) *nfa.Automaton {
		if p >= q {
			return nil
		}
		return renumbered(a, a.States, func(state int32) int32 {
			if int(state) == p || int(state) == q {
				return int32(p+q) - state
			}
			return state
		})
	})
}
