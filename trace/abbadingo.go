package trace

import (
	"fmt"
	"io"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/text/emit"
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

// WriteFlexFringe is [WriteAbbadingo] for the traces of a Mealy or Moore machine,
// each as [Trace.WriteFlexFringe] writes it.
func WriteFlexFringe(w io.Writer, traces []Trace, a *dfa.Automaton) error {
	if err := a.Validate(); err != nil {
		return err
	}
	for i, t := range traces {
		if _, err := t.AppendOutputs(nil, a); err != nil {
			return fmt.Errorf("trace %d: %w", i, err)
		}
	}
	return emit.To(w, func(w *emit.Writer) {
		w.Int(int64(len(traces))).Byte(' ').Int(int64(a.Letters)).Byte('\n')
		for _, t := range traces {
			_ = t.WriteFlexFringe(w, a) // w keeps the error
		}
	})
}

// WriteFlexFringe writes one line in FlexFringe's extension of the Abbadingo
// format: a label, the length, and letter/output for each step, as numbers from 0.
// The label is 1 for a Mealy machine, and a Moore machine's initial output.
func (t Trace) WriteFlexFringe(w io.Writer, a *dfa.Automaton) error {
	outputs, err := t.AppendOutputs(make([]int32, 0, len(t.Word)+1), a)
	if err != nil {
		return err
	}
	label := int32(1)
	if a.Kind == dfa.MooreMachine {
		label, outputs = outputs[0], outputs[1:]
	}
	return emit.To(w, func(w *emit.Writer) {
		w.Int(int64(label)).Byte(' ').Int(int64(len(t.Word)))
		for i, letter := range t.Word {
			w.Byte(' ').Int(int64(letter)).Byte('/').Int(int64(outputs[i]))
		}
		w.Byte('\n')
	})
}
