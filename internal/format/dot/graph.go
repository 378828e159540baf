package dot

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/randgen-go/randgen/internal/format/model"
)

// A graph holds what the statements of a file say, before it has any meaning as
// an automaton. Its nodes are the states of the Builder.
type graph struct {
	*model.Builder
	parser *parser
	text   string // of this graph alone

	nodes []node
	edges []model.Edge // with the index of a look for their letter
	// looks are the attributes of edges, each set of them once.
	looks     []attributes
	lookIndex map[attributes]int32
	known     map[edgeName]knownEdge

	clusters []*scope // the subgraphs that are drawn in a box, but for those within others

	comment, caption, letters, vcsnContext string // attributes of the whole graph

	listed int             // how many of the Builder's letters are those of the attribute letters
	named  map[string]bool // those letters and the caller's, which are taken as they stand
}

type node struct {
	attributes
	isMarker bool // it is no state, and only marks one as initial or accepting
	// listedAt is a line that lists it under a default that would make a new node accept.
	listedAt int32
}

// keep counts bytes against the memory that the source allows, and reports whether
// reading may go on.
func (g *graph) keep(bytes float64) bool {
	g.Fail(g.Keep(bytes))
	return g.Err() == nil
}

// walk takes the statements of a scope.
func (g *graph) walk(statements []ast.Stmt, in *scope) {
	for _, statement := range statements {
		if g.Err() != nil {
			return
		}
		line := g.parser.takeStart()
		switch s := statement.(type) {
		case *ast.NodeStmt:
			g.setNode(line, g.node(s.Node, in), s.Attrs, in)
		case *ast.EdgeStmt:
			g.link(line, s, in)
		case *ast.Subgraph:
			g.subgraph(s, in)
		case *ast.Attr:
			g.describe(in, g.setting(s))
		case *ast.AttrStmt:
			for _, attribute := range s.Attrs {
				setting := g.setting(attribute)
				switch s.Kind {
				case ast.NodeKind:
					in.node.add(setting, false)
				case ast.EdgeKind:
					in.edge.add(setting, true)
				default:
					g.describe(in, setting)
				}
			}
		}
	}
}

func (g *graph) setting(attribute *ast.Attr) setting {
	s := setting{strings.ToLower(g.parser.id(attribute.Key).text), g.parser.id(attribute.Val)}
	if s.key == "shape" && isMisspeltDouble(strings.ToLower(s.value.text)) {
		g.Failf(s.value.line, "Graphviz has no shape %.40q; write doublecircle if the state accepts, and else circle", s.value.text)
	}
	return s
}

func (g *graph) describe(in *scope, s setting) {
	switch {
	case !in.isRoot:
	case s.key == "comment":
		g.comment = s.value.text
	case s.key == "label":
		g.caption = s.value.text
	case s.key == "letters":
		g.letters = s.value.text
	case s.key == "vcsn_context":
		g.vcsnContext = s.value.text
	}
}

func (g *graph) subgraph(s *ast.Subgraph, in *scope) *scope {
	const scopeBytes = 400
	var name *string
	if s.ID != "" {
		name = new(g.parser.id(s.ID).text)
		g.keep(scopeBytes)
	}
	inner := in.open(name)
	before := len(inner.members)
	if in.isRoot && name != nil && strings.HasPrefix(*name, "cluster") && !inner.isCluster {
		inner.isCluster, g.clusters = true, append(g.clusters, inner)
	}
	g.walk(s.Stmts, inner)
	g.join(in, inner.members[before:]...)
	return inner
}

func (g *graph) join(in *scope, nodes ...int32) {
	if !in.isRoot {
		in.members = append(in.members, nodes...)
		g.keep(4 * float64(len(nodes)))
	}
}

func (g *graph) node(n *ast.Node, in *scope) int32 {
	const nodeBytes = 48
	i := g.State(g.parser.id(n.ID).text)
	if int(i) == len(g.nodes) {
		g.nodes = append(g.nodes, node{attributes: in.node.attributes})
		g.keep(nodeBytes)
	}
	g.join(in, i)
	return i
}

func (g *graph) setNode(line int, i int32, attributes []*ast.Attr, in *scope) {
	if len(attributes) == 0 && len(in.node.own) > 0 && in.node.accepts() && !g.nodes[i].accepts() {
		g.nodes[i].listedAt = int32(line)
	}
	for _, attribute := range attributes {
		g.nodes[i].set(g.setting(attribute), false)
	}
}

// link takes a -> b -> c, in which each may be a subgraph or a list, or a list alone.
func (g *graph) link(line int, s *ast.EdgeStmt, in *scope) {
	ends := make([]endpoint, 1, 2)
	for e := (&ast.Edge{Vertex: s.From, To: s.To}); e != nil; e = e.To {
		if e.Directed {
			ends = append(ends, endpoint{})
		}
		last := &ends[len(ends)-1]
		switch vertex := e.Vertex.(type) {
		case *ast.Node:
			last.list = append(last.list, g.node(vertex, in))
		case *ast.Subgraph:
			last.list, last.subgraph = last.nodes(), g.subgraph(vertex, in)
		}
	}
	if len(ends) == 1 {
		for _, n := range ends[0].nodes() {
			g.setNode(line, n, s.Attrs, in)
		}
		return
	}
	arrow := g.arrow(line, s.Attrs, in)
	for i := 1; i < len(ends) && g.Err() == nil; i++ {
		if !ends[i-1].isEmpty() && !ends[i].isEmpty() {
			g.connect(ends[i-1].nodes(), ends[i].nodes(), &arrow)
		}
	}
}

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
		s := g.setting(attribute)
		if s.key == "key" {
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
		g.keep(lookBytes + float64(len(look.label)))
	}
	return i
}

func (g *graph) connect(sources, targets []int32, a *arrow) {
	const edgeBytes, nameBytes = 30, 130
	for _, from := range sources {
		for _, to := range targets {
			if !g.keep(edgeBytes) {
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
				g.keep(nameBytes)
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
	isIgnored := a.key.given && a.key != old.key
	if !isIgnored {
		e.Letter, e.Line = g.look(look), int32(a.line)
	}
	if look.label != before && (before != "" || isIgnored) {
		g.Failf(a.line, "the edge from %.40q to %.40q has the labels %.40q and %.40q, of which Graphviz draws one; remove the other, or for both remove strict and key",
			g.ID(e.From), g.ID(e.To), before, look.label)
	}
}

// settle finishes the graph once all statements are known. It puts names into
// labels, turns edges the way that they are drawn, and drops the invisible ones,
// which only aid the layout.
func (g *graph) settle() {
	for i := range g.nodes {
		n, id := &g.nodes[i], g.ID(int32(i))
		if n.label != `\N` {
			n.label = g.substitute(n.label, "N", func(byte) string { return id })
		}
		if n.listedAt > 0 && !n.accepts() {
			g.Failf(int(n.listedAt), "%.40q is listed among accepting states, but node [...] does not change a node that was named before it; give it shape=doublecircle, or take it off this list", id)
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
		if !look.invisible {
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

// A scope is the graph or a subgraph. One that has a name may be opened again.
type scope struct {
	isRoot, isCluster bool
	node, edge        defaults
	members           []int32 // of a subgraph; a node may be repeated
	named             map[string]*scope
}

// defaults are those of the statements "node [...]" or "edge [...]".
type defaults struct {
	attributes
	own []setting // what the scope itself said, which holds when it is opened again
}

func (d *defaults) add(s setting, isEdge bool) {
	if d.set(s, isEdge) {
		d.own = append(slices.DeleteFunc(d.own, func(old setting) bool { return old.key == s.key }), s)
	}
}

func (d *defaults) inherit(outer *defaults, isEdge bool) {
	d.attributes = outer.attributes
	for _, s := range d.own {
		d.set(s, isEdge)
	}
}

// open returns the subgraph of that name, or a new one if the name is nil.
func (s *scope) open(name *string) *scope {
	inner := &scope{}
	if name != nil {
		if s.named == nil {
			s.named = map[string]*scope{}
		}
		if old := s.named[*name]; old != nil {
			inner = old
		}
		s.named[*name] = inner
	}
	inner.node.inherit(&s.node, false)
	inner.edge.inherit(&s.edge, true)
	return inner
}

// An endpoint is what stands on one side of an arrow: a list of nodes, or a subgraph.
type endpoint struct {
	list     []int32
	subgraph *scope
}

func (e endpoint) isEmpty() bool {
	return len(e.list) == 0 && (e.subgraph == nil || len(e.subgraph.members) == 0)
}

// nodes returns those of a subgraph each once, with those of its earlier openings.
func (e endpoint) nodes() []int32 {
	if e.subgraph == nil {
		return e.list
	}
	return append(slices.Compact(slices.Sorted(slices.Values(e.subgraph.members))), e.list...)
}
