package trace

import (
	"fmt"
	"io"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/emit"
)

// WriteAbbadingo writes a header with the numbers of traces and letters, and
// then each trace as [Trace.WriteAbbadingo] does.
func WriteAbbadingo(w io.Writer, traces []Trace, letters int) error {
	for i, t := range traces {
		if slices.ContainsFunc(t.Word, func(letter int32) bool { return letter < 0 || int(letter) >= letters }) {
			return fmt.Errorf("%w: trace %d has a letter outside 0..%d", randgen.ErrInvalid, i, letters-1)
		}
	}
	return emit.To(w, func(w *emit.Writer) {
		w.Int(int64(len(traces))).Byte(' ').Int(int64(letters)).Byte('\n')
		for _, t := range traces {
			_ = t.WriteAbbadingo(w) // w keeps the error
		}
	})
}

// WriteAbbadingo writes one line: 1 if accepted and else 0, the length, and the
// letters as numbers from 0.
func (t Trace) WriteAbbadingo(w io.Writer) error {
	label := "0 "
	if t.Accepted {
		label = "1 "
	}
	return emit.To(w, func(w *emit.Writer) {
		emit.Continue(w.Text(label).Int(int64(len(t.Word))), t.Word, 0, ' ')
		w.Byte('\n')
	})
}
