package att

import (
	"slices"
	"sync/atomic"

	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// Stream writes what [Writer] would.
func Stream(w *emit.Writer, s *model.Stream) {
	var named atomic.Bool // whether a line has named the initial state
	s.Transitions(w, func(w *emit.Writer, targets []int32, before int64) {
		emit.Edges(w, targets, s.Header.Letters, before)
		if slices.ContainsFunc(targets, func(target int32) bool { return target != model.None }) {
			named.Store(true)
		}
	})
	if s.Header.States == 1 && !named.Load() && s.FirstAccepting() == model.None {
		w.Text("0\tInfinity\n")
	}
	s.Accepting(w, func(w *emit.Writer, states []int32, _ int64) {
		emit.Join(w, states, 0, '\n')
		w.Byte('\n')
	})
}
