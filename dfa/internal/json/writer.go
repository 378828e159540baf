// Package json is the format that holds every automaton as it is.
package json

import (
	"github.com/randgen-go/randgen/dfa/internal/model"
	"github.com/randgen-go/randgen/internal/emit"
)

// Writer writes the format.
var Writer = model.Writer{Write: write, Letter: noObstacle, Output: noObstacle, State: noObstacle}

func noObstacle(*model.Automaton, string) string { return "" }

func write(w *emit.Writer, a *model.Automaton) {
	w.Text(`{"states":`).Int(int64(a.States)).Text(`,"alphabet":[`).Quoted(a.Letter(0))
	for letter := 1; letter < a.Letters; letter++ {
		w.Byte(',').Quoted(a.Letter(letter))
	}
	w.Text(`],"initial":`).Int(int64(a.Initial))
	if a.Kind == model.Acceptor {
		w.Text(`,"accepting":[`)
		emit.Indices(w, a.Accepting)
	} else {
		w.Text(`,"kind":`).Quoted(a.Kind.String()).Text(`,"output_count":`).Int(int64(a.OutputCount)).Text(`,"outputs":[`)
		if a.Kind == model.Mealy {
			emit.Rows(w, a.Outputs, a.Letters)
		} else {
			emit.Join(w, a.Outputs, 0, ',')
		}
	}
	w.Text(`],"transitions":[`)
	emit.Rows(w, a.Transitions, a.Letters)
	w.Byte(']')
	writeNames(w, "output_names", a.OutputNames)
	writeNames(w, "state_names", a.StateNames)
	w.Text("}\n")
}

func writeNames(w *emit.Writer, field string, names []string) {
	if len(names) == 0 {
		return
	}
	w.Byte(',').Quoted(field).Text(":[").Quoted(names[0])
	for _, name := range names[1:] {
		w.Byte(',').Quoted(name)
	}
	w.Byte(']')
}
