package dfa

import (
	"fmt"
	"strings"

	"github.com/emicklei/dot"

	"github.com/randgen-go/randgen/internal/emit"
)

func checkDOTSize(a *Automaton) error {
	if a.States*a.Letters > 10_000 {
		return tooLargeToDraw(DOT, "10,000 transitions")
	}
	return nil
}

func dotObstacle(_ *Automaton, name string) string {
	if strings.ContainsRune(name, 0) {
		return "Graphviz ends a string at a zero byte"
	}
	return ""
}

// dotEscaper replaces the library's quoting, which is Go's and not Graphviz's.
// Graphviz also reads HTML entities in plain labels.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

func writeDOT(w *emit.Writer, a *Automaton) {
	g := dot.NewGraph(dot.Directed)
	g.Attr("rankdir", "LR")
	// The library sorts nodes by key and names them n1, n2, ... as they are made.
	nodes := make([]dot.Node, a.States)
	for state := range nodes {
		nodes[state] = g.Node(fmt.Sprintf("%05d", state)).Label(a.stateLabel(state)).Attr("shape", "circle")
		if a.accepts(state) {
			nodes[state].Attr("shape", "doublecircle")
		}
	}
	g.Edge(g.Node("").Label("").Attr("shape", "point"), nodes[a.Initial])
	separator := a.separator(`\n`)
	for state, node := range nodes {
		for _, arrow := range a.arrows(state, dotEscaper.Replace) {
			g.Edge(node, nodes[arrow.to]).Attr("label", dot.Literal(quoteDOT(arrow.labels, separator)))
		}
	}
	g.Write(w) // drops errors, which w keeps
}

// quoteDOT joins labels into one string, in pieces short enough for Graphviz's scanner.
func quoteDOT(labels []string, separator string) string {
	var text strings.Builder
	piece := 0
	for i, label := range labels {
		if i > 0 {
			label = separator + label
		}
		if piece += len(label); piece > 8000 {
			text.WriteString(`"+"`)
			piece = len(label)
		}
		text.WriteString(label)
	}
	return `"` + text.String() + `"`
}
