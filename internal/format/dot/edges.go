package dot

import (
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/randgen-go/randgen/internal/format/model"
)

// An arrow is what a statement says of each of its edges.
type arrow struct {
	line     int
	settings []setting // for an edge that exists
	look     int32     // for a new one
	key      edgeKey
}

type edgeKey struct {
	text  string
	given bool
}

// An edgeName tells that two statements speak of one edge. They do if they give
// the same key, and in a strict graph whenever they link the same nodes.
type edgeName struct {
	from, to int32
	key      edgeKey
}

type knownEdge struct {
	index int
	key   edgeKey
}

func (g *graph) arrow(line int, attributes []*ast.Attr, in *scope) arrow {
	a, look := arrow{line: line}, in.edge.attributes
	for _, attribute := range attributes {
		if s := g.setting(attribute); s.key == "key" {
			a.key = edgeKey{s.value.text, true}
		} else if look.set(s, true) {
			a.settings = append(a.settings, s)
		}
	}
	a.look = g.look(look)
	return a
}

// look returns the index of an edge's attributes.
func (g *graph) look(look attributes) int32 {
	const lookBytes = 160
	i, known := g.lookIndex[look]
	if !known {
		i = int32(len(g.looks))
		g.lookIndex[look], g.looks = i, append(g.looks, look)
		g.Fail(g.Keep(lookBytes + float64(len(look.label))))
	}
	return i
}

func (g *graph) connect(sources, targets []int32, a *arrow) {
	const edgeBytes, nameBytes = 30, 130
	for _, from := range sources {
		for _, to := range targets {
			if g.Fail(g.Keep(edgeBytes)); g.Err() != nil {
				return
			}
			if g.parser.strict || a.key.given {
				name := edgeName{from: from, to: to}
				if !g.parser.strict {
					name.key = a.key
				}
				if old, known := g.known[name]; known {
					g.amend(old, a)
					continue
				}
				g.known[name] = knownEdge{len(g.edges), a.key}
				g.Fail(g.Keep(nameBytes))
			}
			g.edges = append(g.edges, model.Edge{From: from, To: to, Letter: a.look, Line: int32(a.line)})
		}
	}
}

// amend applies a statement to an edge that exists. In a strict graph Graphviz
// ignores one with another key.
func (g *graph) amend(old knownEdge, a *arrow) {
	e := &g.edges[old.index]
	look, before := g.looks[e.Letter], g.looks[e.Letter].label
	for _, s := range a.settings {
		look.set(s, true)
	}
	lost := before
	if a.key.given && a.key != old.key {
		lost = look.label
	} else {
		e.Letter, e.Line = g.look(look), int32(a.line)
	}
	if look.label != before && lost != "" {
		g.Warnf(a.line, "the label %.40q is lost, as in Graphviz: a strict graph has one edge from %.40q to %.40q, and any graph one for each key", lost, g.ID(e.From), g.ID(e.To))
	}
}

// settle finishes the graph once all statements are known. It puts names into
// labels, turns edges the way that they are drawn, and drops those that only aid
// the layout.
func (g *graph) settle() {
	for i := range g.nodes {
		if n := &g.nodes[i]; n.label != `\N` {
			n.label = g.substitute(n.label, "N", func(byte) string { return g.ID(int32(i)) })
		}
	}
	drawn := g.edges[:0]
	for _, e := range g.edges {
		look := g.looks[e.Letter]
		if label := g.substitute(look.label, "THE", func(escape byte) string { return g.nameOf(e, escape) }); label != look.label {
			look.label = label
			e.Letter = g.look(look)
		}
		if look.direction == back {
			e.From, e.To = e.To, e.From
		}
		if !look.invisible || look.label != "" {
			drawn = append(drawn, e)
		}
	}
	g.edges, g.lookIndex, g.known = drawn, nil, nil
}

// nameOf returns what \T, \H or \E stands for in the label of an edge.
func (g *graph) nameOf(e model.Edge, escape byte) string {
	switch escape {
	case 'T':
		return g.ID(e.From)
	case 'H':
		return g.ID(e.To)
	}
	return g.ID(e.From) + "->" + g.ID(e.To)
}

// eachLook yields the looks of the edges, each once, with the first edge that has it.
func (g *graph) eachLook(yield func(model.Edge, *attributes) bool) {
	seen := make([]bool, len(g.looks))
	for _, e := range g.edges {
		if !seen[e.Letter] && !yield(e, &g.looks[e.Letter]) {
			return
		}
		seen[e.Letter] = true
	}
}
