package dfa

import (
	"io"

	formats "github.com/randgen-go/randgen/internal/format"
)

// Read reads a file that holds one automaton, in UTF-8, UTF-16 or UTF-32. It tells
// the format by content: [JSON], [DOT], [LearnLib], [ATT], [FAdo], [JFLAP] or [Mata].
// For a model that is not a deterministic finite automaton, or that can be read in
// two ways, it returns [randgen.ErrInvalid] and names the cause. Package nfa reads
// nondeterministic acceptors.
// docs/automaton-files.md has the dialects and the limits.
func Read(r io.Reader, options ...ReadOption) (*Automaton, error) {
	return formats.One(ReadAll(r, options...))
}

// ReadAll is [Read] for a file of one or more automata.
func ReadAll(r io.Reader, options ...ReadOption) ([]*Automaton, error) {
	return formats.ReadAll(r, options, build)
}

// ReadJSON reads a file that holds one automaton in the [JSON] format.
func ReadJSON(r io.Reader) (*Automaton, error) { return Read(r, From(JSON)) }

// ReadAllJSON reads one or more automata in the [JSON] format, each on one line
// or spread over many, in UTF-8 or UTF-16. It ignores fields that it does not know.
func ReadAllJSON(r io.Reader) ([]*Automaton, error) { return ReadAll(r, From(JSON)) }

// Parse is [ReadAll] for a string, and also returns the format. That is [DOT] for
// a drawing of this package, and [LearnLib] for any other graph.
func Parse(text string, options ...ReadOption) (automata []*Automaton, format Format, err error) {
	automata, name, err := formats.Parse(text, options, build)
	return automata, Format(name), err
}
