package dfa

import (
	"strings"

	"github.com/randgen-go/randgen/internal/emit"
)

func writeNPY(w *emit.Writer, a *Automaton) {
	emit.NPYHeader[int32](w, int64(a.States), int64(a.Letters))
	emit.Binary(w, a.Transitions, 0)
}

func writeATT(w *emit.Writer, a *Automaton) {
	// The first line names the initial state. A final weight of Infinity does
	// so without making it final.
	named := a.isDeadEnd(a.Initial)
	if named && a.accepts(a.Initial) {
		w.Int(int64(a.Initial)).Byte('\n')
	} else if named {
		w.Int(int64(a.Initial)).Text("\tInfinity\n")
	}
	for t := range a.transitions(w) {
		w.Int(t.from).Byte('\t').Int(t.to).Byte('\t').Int(int64(t.letter + 1)).Byte('\n')
	}
	for state, accepting := range a.Accepting {
		if accepting && (state != a.Initial || !named) {
			w.Int(int64(state)).Byte('\n')
		}
	}
}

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
