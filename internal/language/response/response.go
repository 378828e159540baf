// Package response says what an automaton does last on a word, for the messages
// that show how two automata differ.
package response

import "github.com/randgen-go/randgen/dfa"

// Of returns the last output of a machine, or [dfa.None] if a letter or a
// transition is missing. For an acceptor it returns 1 if it accepts, and else 0.
func Of(a *dfa.Automaton, word dfa.Word) int {
	letters := make(map[string]int, a.Letters)
	for letter := range a.Letters {
		letters[a.Letter(letter)] = letter + 1
	}
	state, cell := a.Initial, 0
	for _, name := range word {
		letter := letters[name] - 1
		state, cell = a.Step(state, letter), state*a.Letters+letter
	}
	switch {
	case a.Kind == dfa.Acceptor && state != dfa.None && a.Accepting[state]:
		return 1
	case a.Kind == dfa.Acceptor:
		return 0
	case state == dfa.None:
		return dfa.None
	case a.Kind == dfa.MooreMachine:
		cell = state
	}
	return int(a.Outputs[cell])
}
