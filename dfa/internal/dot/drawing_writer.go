package dot

import (
	"fmt"
	"strings"

	"github.com/emicklei/dot"

	"github.com/randgen-go/randgen/dfa/internal/drawing"
	"github.com/randgen-go/randgen/dfa/internal/model"
	"github.com/randgen-go/randgen/internal/emit"
)

// DrawingWriter writes drawings for Graphviz.
var DrawingWriter = model.Writer{Write: writeDrawing, Letter: drawingObstacle, Limits: checkDrawingSize}

func checkDrawingSize(a *model.Automaton) error {
	if a.States*a.Letters > 10_000 {
		return drawing.TooLarge("dot", "10,000 transitions")
	}
	return nil
}

func drawingObstacle(_ *model.Automaton, name string) string {
	if strings.ContainsRune(name, 0) {
		return "Graphviz ends a string at a zero byte"
	}
	return ""
}

// dotEscaper replaces the library's quoting, which is Go's and not Graphviz's.
// Graphviz also reads HTML entities in plain labels.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

func writeDrawing(w *emit.Writer, a *model.Automaton) {
	g := dot.NewGraph(dot.Directed)
	g.Attr("rankdir", "LR")
	// The library sorts nodes by key and names them n1, n2, ... as they are made.
	nodes := make([]dot.Node, a.States)
	for state := range nodes {
		nodes[state] = g.Node(fmt.Sprintf("%05d", state)).Label(drawing.StateLabel(a, state)).Attr("shape", "circle")
		if a.Accepts(state) {
			nodes[state].Attr("shape", "doublecircle")
		}
	}
	g.Edge(g.Node("").Label("").Attr("shape", "point"), nodes[a.Initial])
	separator := drawing.Separator(a, `\n`)
	for state, node := range nodes {
		for _, arrow := range drawing.Arrows(a, state, dotEscaper.Replace) {
			g.Edge(node, nodes[arrow.To]).Attr("label", dot.Literal(quoteDOT(arrow.Labels, separator)))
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
