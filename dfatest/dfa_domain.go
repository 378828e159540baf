package dfatest

import (
	"context"
	"slices"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/nfa"
)

// A dfaDomain is a class of deterministic automata, as operands of requests.
type dfaDomain struct {
	*schedule
	shapes nfaDomain
	kind   dfa.Kind
}

func newDFADomain(plan *schedule, header *nfa.Automaton, kind dfa.Kind, op Operation) dfaDomain {
	shapes := *plan.config
	shapes.minStates, shapes.epsilon, shapes.unreachable, shapes.minInitial, shapes.maxInitial = plan.least, 0, false, 1, 1
	return dfaDomain{plan, nfaDomain{&shapes, header, op}, kind}
}

func (c dfaDomain) smallest(_, limit int) (inputs []input) {
	for _, l := range c.levels {
		if int64(len(inputs))+l.size > int64(limit) {
			break
		}
		for in := range l.all {
			if !c.acyclic || !slices.ContainsFunc(in, isCyclic) {
				inputs = append(inputs, in)
			}
		}
	}
	return inputs
}

// skeleton returns the transitions of an automaton of any kind as an NFA.
func skeleton(a *dfa.Automaton) *nfa.Automaton {
	b, _ := nfa.FromDFA(&dfa.Automaton{ // a is valid
		States: a.States, Letters: a.Letters, Initial: a.Initial, Transitions: a.Transitions, Accepting: make([]bool, a.States),
	})
	return b
}

func isCyclic(a *dfa.Automaton) bool { return hasCycle(skeleton(a), anyEdge) }

func (dfaDomain) operandMoves() []move[input] { return append(slices.Clip(steps), each(renumberings)) }

func (dfaDomain) detours() []move[input] { return []move[input]{each(merges), each(labelChanges)} }

// renumberings make an automaton canonical.
func renumberings(a *dfa.Automaton) family[*dfa.Automaton] {
	return grid(1, 1, func(int, int) *dfa.Automaton {
		canonical, _ := a.Canonical() // a is valid
		return canonical
	})
}

func (dfaDomain) measureOperands(in input) measure { return measureOf(in) }

func (c dfaDomain) intoClass(ctx context.Context, a, before *dfa.Automaton) (*dfa.Automaton, error) {
	if a.Letters != c.letters {
		return nil, nil
	}
	// The class speaks of the states that are reached, so the others must not stray from it.
	space := tables{config: c.config, canonical: slices.Contains(reachable(a), false) && (!c.unreachable || before.IsComplete() && !a.IsComplete())}
	a, err := space.intoClass(ctx, a, before)
	if a != nil && c.acyclic && isCyclic(a) {
		return nil, nil
	}
	return a, err
}

func (dfaDomain) give(r *Request, a *dfa.Automaton) {
	if a.Kind != dfa.Acceptor {
		r.Machine = a.Clone()
		return
	}
	b, _ := nfa.FromDFA(a) // a is valid
	r.Automata = append(r.Automata, b)
}
