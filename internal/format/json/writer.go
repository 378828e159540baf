// Package json is the format that holds every automaton as it is.
package json

import (
	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// Writer writes the format.
var Writer = model.Writer{Write: write, Letter: noObstacle, Output: noObstacle, State: noObstacle, HoldsNFA: true}

func noObstacle(*model.View, string) string { return "" }

func write(w *emit.Writer, a *model.View) {
	if a.IsNFA {
		writeNFA(w, a)
		return
	}
	switch writeHeader(w, a); a.Kind {
	case model.Acceptor:
		emit.Indices(w, a.Accepting, ',')
	case model.Mealy:
		emit.Rows(w, a.Outputs, a.Letters)
	default:
		emit.Join(w, a.Outputs, 0, ',')
	}
	w.Text(`],"transitions":[`)
	emit.Rows(w, a.Table, a.Letters)
	w.Byte(']')
	writeNames(w, "output_names", a.OutputNames)
	writeNames(w, "state_names", a.StateNames)
	w.Text("}\n")
}

// writeHeader writes up to the bracket that opens the accepting states or the outputs.
func writeHeader(w *emit.Writer, a *model.View) {
	writeSizes(w.Byte('{'), a)
	if w.Text(`,"initial":`).Int(int64(a.Initial[0])); a.Kind == model.Acceptor {
		w.Text(`,"accepting":[`)
	} else {
		w.Text(`,"kind":`).Quoted(a.Kind.String()).Text(`,"output_count":`).Int(int64(a.OutputCount)).Text(`,"outputs":[`)
	}
}

func writeSizes(w *emit.Writer, a *model.View) {
	w.Text(`"states":`).Int(int64(a.States)).Text(`,"alphabet":[`).Quoted(a.Letter(0))
	for letter := 1; letter < a.Letters && w.Err() == nil; letter++ {
		w.Byte(',').Quoted(a.Letter(letter))
	}
	w.Byte(']')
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
