package dfatest

import "github.com/randgen-go/randgen/dfa"

// wideRedirections make a long run of transitions missing, or loops.
func wideRedirections(a *dfa.Automaton) family[*dfa.Automaton] {
	runs := wideHalvings(len(a.Transitions))
	return grid(len(runs), 2, func(i, way int) *dfa.Automaton {
		b := a.Clone()
		for cell := runs[i].start; cell < runs[i].end; cell++ {
			if b.Transitions[cell] != dfa.None {
				redirect(b, cell, int32([...]int{dfa.None, cell / a.Letters}[way]), 0)
			}
		}
		return b
	})
}

// plainRedirections make a transition missing, a loop, or a return to the start.
func plainRedirections(a *dfa.Automaton) family[*dfa.Automaton] {
	return grid(len(a.Transitions), 3, func(cell, way int) *dfa.Automaton {
		return redirected(a, cell, [...]int{dfa.None, cell / a.Letters, a.Initial}[way])
	})
}

// redirections give a transition any other target.
func redirections(a *dfa.Automaton) family[*dfa.Automaton] {
	return grid(len(a.Transitions), a.States, func(cell, target int) *dfa.Automaton { return redirected(a, cell, target) })
}

func redirected(a *dfa.Automaton, cell, target int) *dfa.Automaton {
	if int(a.Transitions[cell]) == target {
		return nil
	}
	b := a.Clone()
	redirect(b, cell, int32(target), 0)
	return b
}
