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

	nodes   []node
	edges   []model.Edge // with the index of a label for their letter
	labels  model.Names  // of the edges, with their escapes
	comment string
}

// A node has the attributes that matter here. An edge has a label and a style of them.
type node struct {
	label                               string // with its escapes
	labelClass                          class  // end if there is no label
	shape                               shape
	invisible, doubled, aalpy, reversed bool
	entered, isStart                    bool
}

type shape uint8

const (
	outlined shape = iota
	double
	record
	point
	blank
)

var shapes = map[string]shape{
	"doublecircle": double, "doubleoctagon": double, "record": record, "mrecord": record,
	"point": point, "none": blank, "plain": blank, "plaintext": blank,
}

func (n *node) accepts() bool { return n.shape == double || n.doubled }

// defaults are those of the statements "node [...]" and "edge [...]".
type defaults struct{ node, edge node }

func (g *graph) set(n *node, attributes []*ast.Attr) {
	for _, attribute := range attributes {
		switch key, value := g.parser.id(attribute.Key).text, g.parser.id(attribute.Val); {
		case key == "aalpy_label", key == "label" && !n.aalpy:
			n.label, n.labelClass, n.aalpy = value.text, value.class, key != "label"
		case key == "shape":
			n.shape = shapes[strings.ToLower(value.text)]
		case key == "style":
			n.invisible = strings.Contains(value.text, "invis")
		case key == "peripheries":
			n.doubled = value.text == "2"
		case key == "dir":
			n.reversed = value.text == "back"
		}
	}
}

// walk takes statements, and appends the nodes that they name to members, unless that is nil.
func (g *graph) walk(statements []ast.Stmt, d *defaults, members *[]int32) {
	for _, statement := range statements {
		if g.Err() != nil {
			return
		}
		line := g.parser.takeStart()
		switch s := statement.(type) {
		case *ast.NodeStmt:
			g.set(&g.nodes[g.node(s.Node, d, members)], s.Attrs)
		case *ast.EdgeStmt:
			g.link(line, s, d, members)
		case *ast.Subgraph:
			inner := *d
			g.walk(s.Stmts, &inner, members)
		case *ast.Attr:
			g.describe(s)
		case *ast.AttrStmt:
			switch s.Kind {
			case ast.NodeKind:
				g.set(&d.node, s.Attrs)
			case ast.EdgeKind:
				g.set(&d.edge, s.Attrs)
			default:
				g.describe(s.Attrs...)
			}
		}
	}
}

func (g *graph) describe(attributes ...*ast.Attr) {
	for _, attribute := range attributes {
		if g.parser.id(attribute.Key).text == "comment" {
			g.comment = g.parser.id(attribute.Val).text
		}
	}
}

func (g *graph) node(n *ast.Node, d *defaults, members *[]int32) int32 {
	const nodeBytes = 40
	i := g.State(unescape(g.parser.id(n.ID).text, `\n`))
	if int(i) == len(g.nodes) {
		g.nodes = append(g.nodes, d.node)
		g.Fail(g.Keep(nodeBytes))
	}
	if members != nil {
		*members = append(*members, i)
	}
	return i
}

// link takes a -> b -> c, in which each may be a subgraph or a list, or a list alone.
func (g *graph) link(line int, s *ast.EdgeStmt, d *defaults, members *[]int32) {
	var nodes []int32
	groups := []int{0} // where each begins in nodes
	for e := (&ast.Edge{Vertex: s.From, To: s.To}); e != nil; e = e.To {
		if e.Directed {
			groups = append(groups, len(nodes))
		}
		switch vertex := e.Vertex.(type) {
		case *ast.Node:
			g.node(vertex, d, &nodes)
		case *ast.Subgraph:
			inner := *d
			g.walk(vertex.Stmts, &inner, &nodes)
		}
	}
	if members != nil {
		*members = append(*members, nodes...)
	}
	if len(groups) == 1 {
		for _, n := range nodes {
			g.set(&g.nodes[n], s.Attrs)
		}
		return
	}
	style := d.edge
	if g.set(&style, s.Attrs); style.invisible && style.label == "" {
		return // only an aid to the layout
	}
	groups = append(groups, len(nodes))
	for i := 2; i < len(groups); i++ {
		g.connect(line, nodes[groups[i-2]:groups[i-1]], nodes[groups[i-1]:groups[i]], style)
	}
}

func (g *graph) connect(line int, sources, targets []int32, style node) {
	const edgeBytes = 30
	if style.reversed {
		sources, targets = targets, sources
	}
	text := style.label
	if style.labelClass == markup {
		text = g.markupToLabel(text)
	}
	label, err := g.labels.Add(g.Source, text)
	g.Fail(err)
	for _, from := range sources {
		for _, to := range targets {
			if g.Fail(g.Keep(edgeBytes)); g.Err() != nil {
				return
			}
			g.edges = append(g.edges, model.Edge{From: from, To: to, Letter: label, Line: int32(line)})
			g.nodes[to].entered = true
		}
	}
}
