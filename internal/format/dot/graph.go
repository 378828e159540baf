package dot

import (
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/randgen-go/randgen/internal/format/model"
)

// A graph holds what the statements of a file say, before it has any meaning as
// an automaton. Its nodes are the states of the Builder.
type graph struct {
	*model.Builder
	parser *parser

	nodes []node
	edges []model.Edge // with the index of a look for their letter
	// looks are the attributes of edges, each set of them once.
	looks     []attributes
	lookIndex map[attributes]int32
	known     map[edgeName]knownEdge

	clusters []*scope // the subgraphs that are drawn in a box, but for those within others

	comment, caption, vcsnContext string
	note                          string // a text other than "start" that points at a state

	mayBeMealy   bool
	sharedOutput bool // some label was read as several inputs with one output
}

type node struct {
	attributes
	isMarker bool // it is no state, and only marks one as initial or accepting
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
				switch setting := g.setting(attribute); s.Kind {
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
	s := setting{g.parser.id(attribute.Key).text, g.parser.id(attribute.Val)}
	g.warnOfSpelling(s)
	return s
}

func (g *graph) describe(in *scope, s setting) {
	switch {
	case !in.isRoot:
	case s.key == "comment":
		g.comment = s.value.text
	case s.key == "label":
		g.caption = s.value.text
	case s.key == "vcsn_context":
		g.vcsnContext = s.value.text
	}
}

func (g *graph) subgraph(s *ast.Subgraph, in *scope) *scope {
	const scopeBytes = 400
	var name *string
	if s.ID != "" {
		name = new(g.parser.id(s.ID).text)
		g.Fail(g.Keep(scopeBytes))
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
		g.Fail(g.Keep(4 * float64(len(nodes))))
	}
}

func (g *graph) node(n *ast.Node, in *scope) int32 {
	const nodeBytes = 48
	id := g.parser.id(n.ID)
	i := g.State(id.text)
	if int(i) == len(g.nodes) {
		g.nodes = append(g.nodes, node{attributes: in.node.attributes})
		g.Fail(g.Keep(nodeBytes))
		if id.class == bare && id.text[0] <= '9' && strings.Trim(id.text, "-.0123456789") != "" {
			g.Warnf(id.line, "%.40s is read as one node, though Graphviz takes it for two; put it in quotes", id.text)
		}
	}
	g.join(in, i)
	return i
}

func (g *graph) setNode(line int, i int32, attributes []*ast.Attr, in *scope) {
	if len(attributes) == 0 && len(in.node.own) > 0 && in.node.accepts() && !g.nodes[i].accepts() {
		g.Warnf(line, "%.40q does not accept, as in Graphviz: node [...] does not change a node that was named before it; give this one shape=doublecircle", g.ID(i))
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
