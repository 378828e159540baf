package dfatest

import (
	"slices"

	"github.com/randgen-go/randgen/nfa"
)

// climb makes random edits, and keeps those that make an input no easier for the
// operation. Few random NFAs need many sets of states, or long words to show an answer.
func (c nfaDomain) climb(d dice, in []*nfa.Automaton) []*nfa.Automaton {
	const mostStates = 12
	if slices.ContainsFunc(in, func(a *nfa.Automaton) bool { return a.States > mostStates }) {
		return in
	}
	best, edits := c.hardness(d, in), 60
	if c.op == OpIsUniversal { // most edits leave the shortest rejected word as it is
		edits *= 4
	}
	for i := 0; i < edits && best >= 0; i++ {
		member := d.IntN(len(in))
		a := changed(in[member], func(b *nfa.Automaton) { c.edit(d, b) })
		if !c.contains(a) {
			continue
		}
		next := with(in, member, a)
		if hardness := c.hardness(d, next); hardness >= best {
			in, best = next, hardness
		}
	}
	return in
}

// hardness is negative for an operation that finds all inputs of a size alike. An
// input that passes the limit counts as easy, so that the climb keeps to fair ones.
func (c nfaDomain) hardness(d dice, in []*nfa.Automaton) int {
	switch a, b, limit := in[0], in[len(in)-1], nfa.MaxStates(64); c.op {
	case OpIsUniversal:
		_, word, _ := universal(a).IncludedIn(d.ctx, a, limit)
		return len(word)
	case OpIsIncluded:
		_, word, _ := a.IncludedIn(d.ctx, b, limit)
		return len(word)
	case OpIsEquivalent:
		_, word, _ := a.Equivalent(d.ctx, b, limit)
		return len(word)
	case OpEquivalent, OpMinimal, OpComplement:
		if minimal, err := a.Minimize(d.ctx, limit); err == nil {
			return minimal.States
		}
		return 0
	}
	return -1
}
