package nfa

import (
	"fmt"
	"io"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	formats "github.com/randgen-go/randgen/internal/format"
	"github.com/randgen-go/randgen/internal/format/model"
)

// Read reads a file that holds one acceptor, deterministic or not. It takes the
// formats, the encodings and the options of [dfa.Read], and tells the format by
// content. docs/automaton-files.md has the dialects and the limits.
func Read(r io.Reader, options ...dfa.ReadOption) (*Automaton, error) {
	return formats.One(ReadAll(r, options...))
}

// ReadAll is [Read] for a file of one or more automata.
func ReadAll(r io.Reader, options ...dfa.ReadOption) ([]*Automaton, error) {
	return formats.ReadAll(r, options, build)
}

// Parse is [ReadAll] for a string, and also returns the format.
func Parse(text string, options ...dfa.ReadOption) (automata []*Automaton, format dfa.Format, err error) {
	automata, name, err := formats.Parse(text, options, build)
	return automata, dfa.Format(name), err
}

// build makes an automaton of what a reader gives.
func build(g *model.Graph) (*Automaton, error) {
	const headerBytes, edgeBytes = 300, 12
	const letterBytes = 32 // for what the operations keep, as one label of att can make 10^9 letters
	if g.Kind != model.Acceptor {
		return nil, fmt.Errorf("%w: the file holds a %v machine, which has outputs, and an NFA has none", randgen.ErrInvalid, g.Kind)
	}
	if err := g.Source.Claim(headerBytes + float64(edgeBytes*int64(g.EdgeCount+len(g.Table))+letterBytes*int64(g.Letters))); err != nil {
		return nil, err
	}
	if g.IsTable {
		return FromDFA(&dfa.Automaton{
			States: g.States, Letters: g.Letters, Alphabet: g.Alphabet, StateNames: g.StateNames,
			Initial: int(g.Initial[0].State), Accepting: g.Accepting, Transitions: g.Table,
		})
	}
	a := &Automaton{
		States: g.States, Letters: g.Letters, Alphabet: g.Alphabet, StateNames: g.StateNames,
		Initial: make([]int, len(g.Initial)), Accepting: g.Accepting, Edges: make([]Edge, 0, g.EdgeCount),
	}
	for i, start := range g.Initial {
		a.Initial[i] = int(start.State)
	}
	for e := range g.Edges {
		a.Edges = append(a.Edges, Edge{e.From, e.Letter, e.To})
	}
	a.Sort()
	return a, a.Validate()
}
