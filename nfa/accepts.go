package nfa

import (
	"slices"

	"github.com/randgen-go/randgen/dfa"
)

// Accepts reports whether some run on a word ends in an accepting state. An
// automaton that is not valid accepts nothing.
func (a *Automaton) Accepts(word []int32) bool {
	x, err := newIndex(a)
	if err != nil {
		return false
	}
	now, next := a.initialSet(), newStateSet(a.States)
	x.close(now)
	for _, letter := range word {
		for _, state := range now.members {
			for _, e := range x.from(state) {
				if e.Letter == letter && letter != Epsilon {
					next.add(e.To)
				}
			}
		}
		x.close(next)
		now.clear()
		now, next = next, now
	}
	return a.acceptsAny(now.members)
}

func (a *Automaton) acceptsAny(states []int32) bool {
	return slices.ContainsFunc(states, func(state int32) bool { return a.Accepting[state] })
}

// Spell returns the names of the letters of a word, and nil for nil.
func (a *Automaton) Spell(word []int32) dfa.Word {
	return (&dfa.Automaton{Letters: a.Letters, Alphabet: a.Alphabet}).Spell(word)
}
