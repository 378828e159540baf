// Package att is AT&T's text format for acceptors, which OpenFst, foma and HFST have.
package att

import (
	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// Writer writes the format.
var Writer = model.Writer{Write: write, Caveats: caveats, HoldsNFA: true}

func caveats(a *model.View) []string { return model.OneStartCaveat("att", a) }

func write(w *emit.Writer, a *model.View) {
	a = a.WithOneStart()
	// The first line names the initial state. A final weight of Infinity does
	// so without making it final.
	named := a.IsDeadEnd(a.Initial[0])
	if named && a.Accepts(a.Initial[0]) {
		w.Int(int64(a.Initial[0])).Byte('\n')
	} else if named {
		w.Int(int64(a.Initial[0])).Text("\tInfinity\n")
	}
	for t := range a.Transitions(w) {
		w.Int(t.From).Byte('\t').Int(t.To).Byte('\t').Int(int64(t.Letter + 1)).Byte('\n')
	}
	for state, accepting := range a.Accepting {
		if accepting && (state != a.Initial[0] || !named) {
			w.Int(int64(state)).Byte('\n')
		}
	}
}
