package nfa

import "github.com/randgen-go/randgen/internal/base/digraph"

// Info holds the numbers that describe an automaton.
type Info struct {
	States, Letters int
	Edges           int  // epsilon edges included
	EpsilonEdges    int  // those alone
	Initial         int  // states
	Accepting       int  // states
	Accessible      int  // states that an initial one reaches
	Useful          int  // accessible states that accept some word
	Components      int  // the strongly connected ones, among all states
	Depth           int  // the edges from the initial states to the farthest accessible one
	Deterministic   bool // see [Automaton.IsDeterministic]
}

// Info measures a in linear time, so it leaves out what needs [Automaton.Minimize].
func (a *Automaton) Info() (Info, error) {
	x, err := newIndex(a)
	if err != nil {
		return Info{}, err
	}
	info := Info{
		States: x.States, Letters: x.Letters, Edges: len(x.Edges), Initial: len(x.Initial),
		Accepting: count(x.Accepting), Useful: count(x.useful()), Deterministic: x.choice() == "",
	}
	targets := make([]int32, len(x.Edges))
	for i, e := range x.Edges {
		if targets[i] = e.To; e.Letter == Epsilon {
			info.EpsilonEdges++
		}
	}
	g := digraph.Graph{Nodes: x.States, From: func(state int32) []int32 { return targets[x.starts[state]:x.starts[state+1]] }}
	info.Accessible, info.Depth = g.Explore(x.Initial)
	info.Components = g.Components()
	return info, nil
}

func count(flags []bool) (set int) {
	for _, flag := range flags {
		if flag {
			set++
		}
	}
	return set
}
