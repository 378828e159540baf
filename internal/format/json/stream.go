package json

import (
	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// Stream writes what [Writer] would.
func Stream(w *emit.Writer, s *model.Stream) {
	a := s.Header
	rows := func(table model.Table) {
		table(w.Byte('['), func(w *emit.Writer, cells []int32, before int64) { emit.InRows(w, cells, a.Letters, before) })
		w.Byte(']')
	}
	switch writeHeader(w, a); a.Kind {
	case model.Acceptor:
		first := s.FirstAccepting()
		s.Accepting(w, func(w *emit.Writer, states []int32, _ int64) { writeList(w, states, states[0] == first) })
	case model.Moore:
		s.Outputs(w, func(w *emit.Writer, outputs []int32, before int64) { writeList(w, outputs, before == 0) })
	case model.Mealy:
		rows(s.Outputs)
	}
	w.Text(`],"transitions":[`)
	rows(s.Transitions)
	w.Text("]}\n")
}

func writeList(w *emit.Writer, values []int32, first bool) {
	if !first {
		w.Byte(',')
	}
	emit.Join(w, values, 0, ',')
}
