package nfa

import (
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/base/memory"
)

// FromDFA returns the NFA with the states, names and transitions of an acceptor.
func FromDFA(d *dfa.Automaton) (*Automaton, error) {
	if err := d.Validate(); err != nil {
		return nil, err
	}
	if d.Kind != dfa.Acceptor {
		return nil, fmt.Errorf("%w: a %v machine has outputs, and an NFA has none", randgen.ErrInvalid, d.Kind)
	}
	a := &Automaton{
		States: d.States, Letters: d.Letters, Alphabet: slices.Clone(d.Alphabet), StateNames: slices.Clone(d.StateNames),
		Initial: []int{d.Initial}, Accepting: slices.Clone(d.Accepting),
	}
	if d.IsComplete() {
		a.Edges = make([]Edge, 0, len(d.Transitions))
	}
	for cell, target := range d.Transitions {
		if target != dfa.None {
			a.Edges = append(a.Edges, Edge{int32(cell / d.Letters), int32(cell % d.Letters), target})
		}
	}
	return a, nil
}

// IsDeterministic reports whether a is valid, and has one initial state, no
// epsilon edge, and no state with two edges on one letter.
func (a *Automaton) IsDeterministic() bool { return a.Validate() == nil && a.sorted().choice() == "" }

// choice describes a choice that a run of a sorted automaton has, or returns "".
func (a *Automaton) choice() string {
	if len(a.Initial) != 1 {
		return fmt.Sprintf("it has %d initial states", len(a.Initial))
	}
	for i, e := range a.Edges {
		switch {
		case e.Letter == Epsilon:
			return fmt.Sprintf("state %.40q has an epsilon edge", a.StateName(int(e.From)))
		case i > 0 && e.From == a.Edges[i-1].From && e.Letter == a.Edges[i-1].Letter:
			return fmt.Sprintf("state %.40q has two edges on %.40q", a.StateName(int(e.From)), a.Letter(int(e.Letter)))
		}
	}
	return ""
}

// DFA undoes [FromDFA]: states keep their numbers and names. It returns
// [randgen.ErrInvalid] unless a is deterministic; Determinize takes any NFA.
func (a *Automaton) DFA() (*dfa.Automaton, error) {
	if err := a.Validate(); err != nil {
		return nil, err
	}
	if choice := a.sorted().choice(); choice != "" {
		return nil, fmt.Errorf("%w: the automaton is not deterministic: %s", randgen.ErrInvalid, choice)
	}
	if err := memory.CheckLen(int64(a.States)*int64(a.Letters), "transitions"); err != nil {
		return nil, err
	}
	d := &dfa.Automaton{
		States: a.States, Letters: a.Letters, Alphabet: slices.Clone(a.Alphabet), StateNames: slices.Clone(a.StateNames),
		Initial: a.Initial[0], Accepting: slices.Clone(a.Accepting), Transitions: slices.Repeat([]int32{dfa.None}, a.States*a.Letters),
	}
	for _, e := range a.Edges {
		d.Transitions[int(e.From)*a.Letters+int(e.Letter)] = e.To
	}
	return d, nil
}
