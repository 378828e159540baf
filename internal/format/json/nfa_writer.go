package json

import (
	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/emit"
)

func writeNFA(w *emit.Writer, a *model.View) {
	writeSizes(w.Text(`{"kind":"nfa",`), a)
	w.Text(`,"initial":[`)
	for i, state := range a.Initial {
		if i > 0 {
			w.Byte(',')
		}
		w.Int(int64(state))
	}
	emit.Indices(w.Text(`],"accepting":[`), a.Accepting, ',')
	w.Text(`],"edges":[`)
	for state, opening := 0, "["; state < a.States && w.Err() == nil; state++ {
		for t := range a.From(state) {
			if w.Text(opening).Int(t.From).Byte(','); t.Letter == model.Epsilon {
				w.Text("null")
			} else {
				w.Quoted(a.Letter(t.Letter))
			}
			w.Byte(',').Int(t.To).Byte(']')
			opening = ",["
		}
	}
	writeNames(w.Byte(']'), "state_names", a.StateNames)
	w.Text("}\n")
}
