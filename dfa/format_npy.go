package dfa

import "github.com/randgen-go/randgen/internal/emit"

func writeNPY(w *emit.Writer, a *Automaton) {
	emit.NPYHeader[int32](w, int64(a.States), int64(a.Letters))
	emit.Binary(w, a.Transitions, 0)
}
