package dfa

import (
	"fmt"
	"io"
	"iter"
	"unicode/utf8"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/emit"
)

// A Format is a way to write an automaton. All but the drawings, DOT and
// Mermaid, stream. docs/automata.md says what each can hold.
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

// A codec implements a Format.
type codec struct {
	write func(w *emit.Writer, a *Automaton)
	// acceptorsOnly is set if the format has no place for outputs.
	acceptorsOnly bool
	// letter returns what keeps the format from holding a name, or "". It is nil
	// if names are not written.
	letter func(a *Automaton, name string) (obstacle string)
	// check, if not nil, holds the whole header to further limits.
	check func(a *Automaton) error
}

var codecs = map[Format]codec{
	DOT:      {write: writeDOT, letter: dotObstacle, check: checkDOTSize},
	JSON:     {write: writeJSON, letter: func(*Automaton, string) string { return "" }},
	LearnLib: {write: writeLearnLib, letter: learnLibObstacle},
	ATT:      {write: writeATT, acceptorsOnly: true},
	FAdo:     {write: writeFAdo, acceptorsOnly: true, letter: fadoObstacle},
	JFLAP:    {write: writeJFLAP, letter: jflapObstacle, check: checkPrefixFree},
	Mermaid:  {write: writeMermaid, letter: mermaidObstacle, check: checkMermaidSize},
	NPY:      {write: writeNPY, acceptorsOnly: true},
}

// Write writes a in the given format. If the format cannot hold its kind, one of
// its letters or its size, it writes nothing and returns [randgen.ErrFormat].
func (a *Automaton) Write(w io.Writer, format Format) error {
	if err := a.Validate(); err != nil {
		return err
	}
	c, err := format.codecFor(a)
	if err != nil {
		return err
	}
	return emit.To(w, func(w *emit.Writer) { c.write(w, a) })
}

// WriteDOT writes a Graphviz drawing of a.
func (a *Automaton) WriteDOT(w io.Writer) error { return a.Write(w, DOT) }

// CheckFormat returns the error that [Automaton.Write] would return for the
// samples of s, without drawing one.
func (s *Sampler) CheckFormat(format Format) error {
	_, err := format.codecFor(&s.header)
	return err
}

// codecFor looks at the header of a, not at its tables.
func (f Format) codecFor(a *Automaton) (codec, error) {
	c, known := codecs[f]
	if !known {
		return codec{}, fmt.Errorf("%w: unknown format %q", randgen.ErrInvalid, string(f))
	}
	if c.acceptorsOnly && a.Kind != Acceptor {
		return codec{}, fmt.Errorf("%w: %s cannot hold the outputs of a %v machine; json, learnlib and jflap can", randgen.ErrFormat, f, a.Kind)
	}
	for _, name := range a.Alphabet {
		if c.letter == nil {
			break
		}
		obstacle := "it is not UTF-8"
		if utf8.ValidString(name) {
			obstacle = c.letter(a, name)
		}
		if obstacle != "" {
			return codec{}, fmt.Errorf("%w: %s cannot hold the letter %.40q: %s", randgen.ErrFormat, f, name, obstacle)
		}
	}
	if c.check != nil {
		return c, c.check(a)
	}
	return c, nil
}

// A transition is a cell of the table that is not missing.
type transition struct {
	from, to int64
	letter   int
	cell     int
}

// transitions yields those of the initial state first, which is how several
// formats name it. It stops once w has failed.
func (a *Automaton) transitions(w *emit.Writer) iter.Seq[transition] {
	return func(yield func(transition) bool) {
		for i := 0; i < a.States && w.Err() == nil; i++ {
			state := (a.Initial + i) % a.States
			for letter, target := range a.row(a.Transitions, state) {
				if target != None && !yield(transition{int64(state), int64(target), letter, state*a.Letters + letter}) {
					return
				}
			}
		}
	}
}
