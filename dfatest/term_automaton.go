package dfatest

import (
	"slices"

	"github.com/randgen-go/randgen/nfa"
)

// automaton returns an NFA of t's language, over the letters of header.
func (t *term) automaton(header *nfa.Automaton) *nfa.Automaton {
	a := blank(header, 1)
	a.Alphabet, a.Initial = slices.Clone(a.Alphabet), []int{0}
	end := t.build(a, 0)
	a.Accepting[end] = true
	a.Sort()
	return a
}

// build adds paths for t's words from a state, and returns where they end. No edge
// leads back to that start.
func (t *term) build(a *nfa.Automaton, start int32) (end int32) {
	switch t.form {
	case formEmpty:
		return start
	case formRow:
		return t.parts[1].build(a, t.parts[0].build(a, start))
	}
	switch end = addState(a); t.form {
	case formChoice:
		for _, part := range t.parts {
			link(a, part.build(a, start), nfa.Epsilon, end)
		}
	case formSign, formCount:
		for copies := range max(t.least, t.most) {
			if copies >= t.least {
				link(a, start, nfa.Epsilon, end)
			}
			start = t.parts[0].build(a, start)
		}
		if t.most == endless {
			loop := addState(a)
			link(a, start, nfa.Epsilon, loop)
			link(a, t.parts[0].build(a, loop), nfa.Epsilon, loop)
			start = loop
		}
		link(a, start, nfa.Epsilon, end)
	default:
		for letter := range int32(a.Letters) {
			if t.form == formDot || slices.Contains(t.letters, letter) != (t.form == formExcept) {
				link(a, start, letter, end)
			}
		}
	}
	return end
}

// unrolled counts the leaves of t with its repeats written out.
func (t *term) unrolled() int {
	total := 0
	for _, part := range t.parts {
		total += part.unrolled()
	}
	if t.most == endless {
		return total * (t.least + 1)
	}
	return max(total, 1) * max(t.most, 1)
}
