package nfa

import (
	"context"
	"slices"

	"github.com/randgen-go/randgen/internal/method/subsets"
)

// A product builds the reachable part of an automaton whose states each pair a
// state of the left automaton, as the tag, with a set of states of the right one.
type product struct {
	*Automaton
	budget *budget
	table  *subsets.Table
	err    error // the first, after which nothing is added
}

// beginPair checks the arguments of an operation on two automata, and aligns them.
func beginPair(ctx context.Context, a, b *Automaton, limits []Limit) (left, right index, work *budget, err error) {
	if a, b, err = align(a, b); err != nil {
		return index{}, index{}, nil, err
	}
	if work, err = newBudget(ctx, limits); err != nil {
		return index{}, index{}, nil, err
	}
	return indexOf(a), indexOf(b), work, work.Reserve(a.workingBytes() + b.workingBytes())
}

func newProduct(left, right index, b *budget) *product {
	return &product{Automaton: left.blank(0), budget: b, table: subsets.NewTable(right.States, b)}
}

func (p *product) number(left int32, right []int32) (state int32) {
	if p.err == nil {
		state, p.err = p.table.Number(subsets.Set{Members: right, Tag: uint32(left)})
	}
	return state
}

// addEdge adds an edge from the state that is being visited to a pair.
func (p *product) addEdge(letter, left int32, right []int32) {
	if to := p.number(left, right); p.err == nil {
		p.Edges, p.err = subsets.Grow(p.Edges, 1, p.budget)
		p.Edges = append(p.Edges, Edge{int32(p.States), letter, to})
	}
}

// explore takes the pairs numbered so far as initial, and has visit add the edges
// of each pair that is reached.
func (p *product) explore(visit func(left int32, right subsets.Set) (accepts bool)) (*Automaton, error) {
	for state := range p.table.Len() {
		p.Initial = append(p.Initial, state)
	}
	var pair subsets.Set
	for ; p.err == nil && p.States < p.table.Len(); p.States++ {
		first := len(p.Edges)
		p.table.Load(int32(p.States), &pair)
		if p.Accepting = append(p.Accepting, visit(int32(pair.Tag), pair)); p.err == nil {
			slices.SortFunc(p.Edges[first:], compareEdges)
			p.Edges = p.Edges[:first+len(slices.Compact(p.Edges[first:]))]
			p.err = p.budget.poll()
		}
	}
	switch {
	case p.err != nil:
		return nil, p.err
	case p.States == 0:
		return p.blank(1), nil
	}
	return p.Automaton, nil
}
