// Package att is AT&T's text format for acceptors, which OpenFst, foma and HFST have.
package att

import (
	"slices"

	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// Writer writes the format.
var Writer = model.Writer{Write: write, Caveats: caveats, HoldsNFA: true}

func caveats(a *model.View) []string { return model.OneStartCaveat("att", a) }

func write(w *emit.Writer, a *model.View) {
	a = a.WithOneStart()
	initial, accepting := a.Initial[0], a.Accepting
	// The first line names the initial state. A final weight of Infinity does
	// so without making it final.
	switch {
	case !a.IsDeadEnd(initial):
	case a.Accepts(initial):
		w.Int(int64(initial)).Byte('\n')
		accepting = slices.Clone(accepting)
		accepting[initial] = false
	default:
		w.Int(int64(initial)).Text("\tInfinity\n")
	}
	if a.IsNFA {
		for t := range a.Transitions(w) {
			w.Int(t.From).Byte('\t').Int(t.To).Byte('\t').Int(int64(t.Letter + 1)).Byte('\n')
		}
	} else {
		first := initial * a.Letters
		emit.Edges(w, a.Table[first:], a.Letters, int64(first))
		emit.Edges(w, a.Table[:first], a.Letters, 0)
	}
	if slices.Contains(accepting, true) {
		emit.Indices(w, accepting, '\n')
		w.Byte('\n')
	}
}
