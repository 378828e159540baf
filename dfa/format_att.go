package dfa

import "github.com/randgen-go/randgen/internal/emit"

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
