package dfa

import (
	"slices"

	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/format/model"
)

// build makes an automaton of what a reader gives, unless that is nondeterministic.
func build(g *model.Graph) (*Automaton, error) {
	if len(g.Initial) != 1 {
		return nil, refuseStarts(g)
	}
	a := &Automaton{
		Kind: Kind(g.Kind), States: g.States, Letters: g.Letters, Initial: int(g.Initial[0].State), OutputCount: g.OutputCount,
		Alphabet: g.Alphabet, OutputNames: g.OutputNames, StateNames: g.StateNames,
		Transitions: g.Table, Outputs: g.Outputs, Accepting: g.Accepting,
	}
	if !g.IsTable {
		if err := a.tabulate(g); err != nil {
			return nil, err
		}
	}
	return a, a.Validate()
}

// tabulate puts the edges into the tables.
func (a *Automaton) tabulate(g *model.Graph) error {
	if err := a.allocateFor(g); err != nil {
		return err
	}
	for e := range g.Edges {
		if e.Letter == model.Epsilon {
			return refuseEdge(g, e)
		}
		cell, isMealy := int(e.From)*a.Letters+int(e.Letter), a.Kind == MealyMachine
		if old := a.Transitions[cell]; old != None && (old != e.To || isMealy && a.Outputs[cell] != e.Output) {
			return refuseEdge(g, e)
		}
		if a.Transitions[cell] = e.To; isMealy {
			a.Outputs[cell] = e.Output
		}
	}
	return nil
}

// allocateFor makes the tables, within the memory that the file is allowed.
func (a *Automaton) allocateFor(g *model.Graph) error {
	const headerBytes = 300
	cells, tables := int64(a.States)*int64(a.Letters), 1.0
	if a.Kind == MealyMachine {
		tables = 2
	}
	if err := memory.CheckLen(cells, "transitions"); err != nil {
		return err
	}
	if err := g.Source.Claim(headerBytes + float64(4*(float64(tables*float64(cells))+float64(a.States)))); err != nil {
		return err
	}
	if a.Transitions = slices.Repeat([]int32{None}, int(cells)); a.Kind == MealyMachine {
		a.Outputs = slices.Clone(a.Transitions)
	}
	return nil
}

func refuseStarts(g *model.Graph) error {
	if len(g.Initial) == 0 {
		return refuse(g, 0, "there is no start state")
	}
	first, second := g.Initial[0], g.Initial[1]
	return refuse(g, second.Line, "there are two start states, %.40q and %.40q", g.Name(first.State), g.Name(second.State))
}

// refuseEdge names an edge that reads no letter, or the letter of an earlier one.
func refuseEdge(g *model.Graph, e model.Edge) error {
	switch from := g.Name(e.From); {
	case e.Letter != model.Epsilon:
		return refuse(g, e.Line, "state %.40q has two transitions on the letter %.40q, so the automaton is nondeterministic", from, g.Letter(int(e.Letter)))
	case g.DoubtfulEpsilon != "":
		return refuse(g, e.Line, "state %.40q has an epsilon edge, and only deterministic automata are read; if %q is a letter, give --kind", from, g.DoubtfulEpsilon)
	default:
		return refuse(g, e.Line, "state %.40q has an epsilon edge, which reads no letter; only deterministic automata are read", from)
	}
}

func refuse(g *model.Graph, line int32, format string, args ...any) error {
	err := model.Errorf(int(line), format, args...)
	if g.Kind == model.Acceptor {
		return model.NFAError{Cause: err}
	}
	return err
}
