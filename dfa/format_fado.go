package dfa

import (
	"strings"

	"github.com/randgen-go/randgen/internal/emit"
)

func fadoObstacle(_ *Automaton, name string) string {
	if strings.TrimFunc(name, isAlphanumeric) != "" {
		return "FAdo's names are ASCII letters and digits"
	}
	return ""
}

func writeFAdo(w *emit.Writer, a *Automaton) {
	w.Text("@DFA")
	for state, accepting := range a.Accepting {
		if accepting {
			w.Byte(' ').Int(int64(state))
		}
	}
	w.Text(" $")
	for letter := range a.Letters {
		w.Byte(' ').Text(a.Letter(letter))
	}
	w.Byte('\n')
	if a.isDeadEnd(a.Initial) { // the first line names the initial state
		w.Int(int64(a.Initial)).Byte('\n')
		return
	}
	for t := range a.transitions(w) {
		w.Int(t.from).Byte(' ').Text(a.Letter(t.letter)).Byte(' ').Int(t.to).Byte('\n')
	}
}
