package json

import (
	"github.com/randgen-go/randgen/dfa/internal/model"
	"github.com/randgen-go/randgen/internal/emit"
)

// writeHeader writes up to the bracket that opens the accepting states or the outputs.
func writeHeader(w *emit.Writer, a *model.Automaton) {
	w.Text(`{"states":`).Int(int64(a.States)).Text(`,"alphabet":[`).Quoted(a.Letter(0))
	for letter := 1; letter < a.Letters && w.Err() == nil; letter++ {
		w.Byte(',').Quoted(a.Letter(letter))
	}
	if w.Text(`],"initial":`).Int(int64(a.Initial)); a.Kind == model.Acceptor {
		w.Text(`,"accepting":[`)
	} else {
		w.Text(`,"kind":`).Quoted(a.Kind.String()).Text(`,"output_count":`).Int(int64(a.OutputCount)).Text(`,"outputs":[`)
	}
}
