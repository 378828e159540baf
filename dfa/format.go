package dfa

import (
	"fmt"
	"io"
	"sync"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/format/att"
	"github.com/randgen-go/randgen/internal/format/dot"
	"github.com/randgen-go/randgen/internal/format/fado"
	"github.com/randgen-go/randgen/internal/format/jflap"
	"github.com/randgen-go/randgen/internal/format/json"
	"github.com/randgen-go/randgen/internal/format/mermaid"
	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/format/npy"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// A Format is a way to write an automaton. All but the drawings, DOT and
// Mermaid, stream. docs/automaton-files.md says what each can hold.
type Format string

// The formats.
const (
	DOT      Format = "dot"      // a Graphviz drawing
	JSON     Format = "json"     // one line, which [ReadJSON] reads
	LearnLib Format = "learnlib" // the DOT dialect of AALpy and AutomataLib
	ATT      Format = "att"      // for OpenFst's fstcompile --acceptor
	FAdo     Format = "fado"     // FAdo's @DFA
	JFLAP    Format = "jflap"    // JFLAP's .jff
	Mermaid  Format = "mermaid"  // a flowchart for Markdown pages
	NPY      Format = "npy"      // the transition table alone, as a NumPy array
)

var writers = map[Format]model.Writer{
	DOT: dot.DrawingWriter, JSON: json.Writer, LearnLib: dot.LearnLibWriter, ATT: att.Writer,
	FAdo: fado.Writer, JFLAP: jflap.Writer, Mermaid: mermaid.Writer, NPY: npy.Writer,
}

// Write writes a in the given format. If the format cannot hold its kind, its size,
// a letter or an output, it writes nothing and returns [randgen.ErrFormat]. If it
// cannot hold the name of a state, it numbers them all.
func (a *Automaton) Write(w io.Writer, format Format) error {
	if err := a.Validate(); err != nil {
		return err
	}
	m := models.Get().(*model.Automaton)
	defer func() { *m = model.Automaton{}; models.Put(m) }()
	*m = *a.model()
	writer, err := format.writerFor(m)
	if err != nil {
		return err
	}
	writer.FitStateNames(m)
	return emit.To(w, func(w *emit.Writer) { writer.Write(w, m) })
}

// models spares Write an allocation, which would slow a batch of small automata by a tenth.
var models = sync.Pool{New: func() any { return new(model.Automaton) }}

// CheckFormat returns the error with which [Automaton.Write] would refuse a.
func (a *Automaton) CheckFormat(format Format) error {
	if err := a.Validate(); err != nil {
		return err
	}
	return format.check(a)
}

// Caveats returns a sentence for each thing that is lost if a is written in the
// format, or that some reader of the format gets wrong. It looks only at the kind
// and the names, so a may be no more than those.
func (a *Automaton) Caveats(format Format) (caveats []string) {
	if a == nil {
		return nil
	}
	writer, m := writers[format], a.model()
	if reason := writer.FitStateNames(m); reason != "" {
		caveats = append(caveats, fmt.Sprintf("%s numbers the states, as %s", format, reason))
	}
	if writer.Caveats != nil {
		caveats = append(caveats, writer.Caveats(m)...)
	}
	return caveats
}

// WriteDOT writes a Graphviz drawing of a.
func (a *Automaton) WriteDOT(w io.Writer) error { return a.Write(w, DOT) }

// CheckFormat returns the error that [Automaton.Write] would return for the
// samples of s, without drawing one.
func (s *Sampler) CheckFormat(format Format) error { return format.check(&s.header) }

// check looks at the header of a, not at its tables.
func (f Format) check(a *Automaton) error {
	_, err := f.writerFor(a.model())
	return err
}

func (f Format) writerFor(m *model.Automaton) (model.Writer, error) {
	writer, known := writers[f]
	if !known {
		return writer, fmt.Errorf("%w: unknown format %q", randgen.ErrInvalid, string(f))
	}
	return writer, writer.Check(string(f), m)
}

// model returns a as the formats see it.
func (a *Automaton) model() *model.Automaton {
	return &model.Automaton{
		Kind: model.Kind(a.Kind), States: a.States, Letters: a.Letters, Initial: a.Initial, OutputCount: a.OutputCount,
		Alphabet: a.Alphabet, OutputNames: a.OutputNames, StateNames: a.StateNames,
		Transitions: a.Transitions, Outputs: a.Outputs, Accepting: a.Accepting,
	}
}

func fromModel(m *model.Automaton) *Automaton {
	return &Automaton{
		Kind: Kind(m.Kind), States: m.States, Letters: m.Letters, Initial: m.Initial, OutputCount: m.OutputCount,
		Alphabet: m.Alphabet, OutputNames: m.OutputNames, StateNames: m.StateNames,
		Transitions: m.Transitions, Outputs: m.Outputs, Accepting: m.Accepting,
	}
}
