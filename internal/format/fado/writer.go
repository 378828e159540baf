// Package fado is the text format of the FAdo library.
package fado

import (
	"strings"

	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// Writer writes the format.
var Writer = model.Writer{Write: write, Letter: obstacle, State: obstacle, DistinctStates: true}

func obstacle(_ *model.View, name string) string {
	if name == "" || strings.TrimFunc(name, model.IsAlphanumeric) != "" {
		return "FAdo's names are ASCII letters and digits"
	}
	return ""
}

func write(w *emit.Writer, a *model.View) {
	w.Text("@DFA")
	for state, accepting := range a.Accepting {
		if accepting {
			a.WriteState(w.Byte(' '), state, "")
		}
	}
	w.Text(" $")
	for letter := range a.Letters {
		w.Byte(' ').Text(a.Letter(letter))
	}
	w.Byte('\n')
	if a.IsDeadEnd(a.Initial[0]) { // the first line names the initial state
		a.WriteState(w, a.Initial[0], "").Byte('\n')
		return
	}
	for t := range a.Transitions(w) {
		a.WriteState(w, int(t.From), "").Byte(' ').Text(a.Letter(t.Letter)).Byte(' ')
		a.WriteState(w, int(t.To), "").Byte('\n')
	}
}
