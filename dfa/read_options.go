package dfa

import (
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/format/model"
)

// A ReadOption tells [Read] what a file does not.
type ReadOption func(*reading)

type reading struct {
	model.Source
	format Format
}

// From names the format. [DOT] and [LearnLib] both take either dialect.
func From(format Format) ReadOption { return func(r *reading) { r.format = format } }

// OfKind names the kind, for labels that can be read in two ways. A file that
// declares another kind is refused.
func OfKind(kind Kind) ReadOption {
	return func(r *reading) { r.Kind, r.KindGiven = model.Kind(kind), true }
}

// Labels names the letters that the labels 1, 2, ... of an [ATT] file stand for.
// Without it, such an automaton has as many letters as its largest label, and a
// nil Alphabet. Files that name their letters ignore it.
func Labels(names ...string) ReadOption { return func(r *reading) { r.Labels = names } }

// Reserve holds reading to a budget of memory. Before a reader takes much more, it
// calls reserve with an estimate of those further bytes, and an error stops it.
func Reserve(reserve func(bytes float64) error) ReadOption {
	return func(r *reading) { r.Reserve = reserve }
}

func (r *reading) validate() error {
	if kind := Kind(r.Kind); kind < Acceptor || kind > MooreMachine {
		return fmt.Errorf("%w: unknown %v", randgen.ErrInvalid, kind)
	}
	if len(r.Labels) == 0 {
		r.Labels = nil
		return nil
	}
	return (&Automaton{States: 1, Letters: len(r.Labels), Alphabet: r.Labels}).validateHeader()
}
