package dot

import (
	"slices"

	"github.com/randgen-go/randgen/internal/format/model"
)

// warnOfEdges warns of edges that are not drawn as they are read.
func (g *graph) warnOfEdges() {
	for e, look := range g.eachLook {
		line, from, to := int(e.Line), g.ID(e.From), g.ID(e.To)
		switch {
		case look.invisible:
			g.Warnf(line, "the edge from %.40q to %.40q is invisible, yet it has a label and is read as a transition", from, to)
		case look.direction == eitherWay && from != to:
			g.Warnf(line, "the edge from %.40q to %.40q is read in that direction alone, though it is not drawn so", from, to)
		case look.label == "" && g.Kind == model.Acceptor:
			g.Warnf(line, "the edge from %.40q to %.40q has no label, and is taken for an epsilon edge", from, to)
		}
	}
}

// warnOfStarts warns of several start states that may not be those of one NFA.
func (g *graph) warnOfStarts() {
	started := 0
	for _, cluster := range g.clusters {
		if slices.ContainsFunc(cluster.members, func(i int32) bool { return g.nodes[i].initial }) {
			started++
		}
	}
	starts, _ := g.countStates(func(n *node) bool { return n.initial })
	switch {
	case started > 1:
		g.Warnf(0, "%d clusters have a start state, and are read as one automaton; if they are several, give each a graph of its own", started)
	case starts > 1 && g.note != "":
		g.Warnf(0, "there are %d start states, as the arrow from the text %.40q marks one; if that is a note, take its arrow out", starts, g.note)
	case starts > 1 && g.parser.name == "g" && slices.ContainsFunc(g.looks, func(look attributes) bool { return look.bold }):
		g.Warnf(0, "this is read as an NFA, but AutomataLib draws a system of procedures so, in which a bold edge is a call")
	}
}

// warnOfLetters warns of letters that may have been meant otherwise. Those of an
// exact file were written by a program, one by one, unless someone has edited it.
func (g *graph) warnOfLetters(d dialect, texts [][]string, epsilons []string, isExact bool) {
	for e := range g.eachLook {
		line := int(e.Line)
		for _, text := range texts[e.Letter] {
			switch letter, output := d.transition(line, text); {
			case letter == "" || slices.Contains(epsilons, letter) || model.IsEpsilon(letter) && g.KindGiven:
			case model.IsEpsilon(letter):
				g.Warnf(line, "%q is read as a letter; for an epsilon edge, write ε and give the graph comment=%q", letter, nfaComment)
			case !isExact || g.beginsList(letter):
				g.warnOfSeveral(line, text, letter, output)
			}
		}
	}
}
