package att

import (
	"sync/atomic"

	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// Stream writes what [Writer] would.
func Stream(w *emit.Writer, s *model.Stream) {
	var named atomic.Bool // whether a line has named the initial state
	letters := int64(s.Header.Letters)
	s.Transitions(w, func(w *emit.Writer, targets []int32, before int64) {
		state, letter, present := before/letters, before%letters, false
		for _, target := range targets {
			if letter++; target != model.None {
				w.Int(state).Byte('\t').Int(int64(target)).Byte('\t').Int(letter).Byte('\n')
				present = true
			}
			if letter == letters {
				state, letter = state+1, 0
			}
		}
		if present {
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
