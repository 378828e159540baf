package dot

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/emicklei/dot"

	"github.com/randgen-go/randgen/internal/format/drawing"
	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// DrawingWriter writes drawings for Graphviz.
var DrawingWriter = model.Writer{
	Write: writeDrawing, Limits: checkDrawingSize, Caveats: drawingCaveats,
	Letter: drawingObstacle, Output: drawnOutputObstacle, State: circleObstacle,
}

func checkDrawingSize(a *model.View) error {
	if a.States*a.Letters > 10_000 {
		return drawing.TooLarge("dot", "10,000 transitions")
	}
	return nil
}

func drawingObstacle(_ *model.View, name string) string {
	if strings.ContainsRune(name, 0) {
		return "Graphviz ends a string at a zero byte"
	}
	return ""
}

func circleObstacle(a *model.View, name string) string {
	if len(name) > 1000 {
		return "Graphviz cannot lay out so wide a circle"
	}
	return drawingObstacle(a, name)
}

func drawnOutputObstacle(a *model.View, name string) string {
	if a.Kind == model.Moore {
		return circleObstacle(a, name)
	}
	return drawingObstacle(a, name)
}

// drawingCaveats names a letter that looks like two. See exactEscaper.
func drawingCaveats(a *model.View) []string {
	for _, name := range a.Alphabet {
		if !a.HasNames() && (strings.Contains(name, ", ") || len(name) > 1 && strings.Contains(name, "\n")) {
			return []string{fmt.Sprintf("in a drawing the letter %.40q looks like two, and may be read back as two; json keeps it", name)}
		}
	}
	return nil
}

// kindComment settles the kind of a graph with names, which could look like outputs.
func kindComment(kind model.Kind) string { return "kind=" + kind.String() }

var (
	// plainEscaper replaces the library's quoting, which is Go's and not
	// Graphviz's. Graphviz also reads HTML entities in plain labels.
	plainEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)
	// exactEscaper also keeps names apart from the separators. It draws the same
	// picture, but the bytes of an automaton without names are fixed by its seed.
	exactEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", "&#10;", "\r", "&#13;", ", ", "&#44; ")
)

func writeDrawing(w *emit.Writer, a *model.View) {
	g := dot.NewGraph(dot.Directed)
	g.Attr("rankdir", "LR")
	style := drawing.Style{Escape: plainEscaper.Replace, LineBreak: `\n`, Slash: "&#47;"}
	if a.HasNames() {
		g.Attr("comment", kindComment(a.Kind))
		style.Escape = exactEscaper.Replace
	}
	// The library sorts nodes by key and names them n1, n2, ... as they are made.
	nodes := make([]dot.Node, a.States)
	for state := range nodes {
		nodes[state] = g.Node(fmt.Sprintf("%05d", state)).Attr("label", quote([]string{style.StateLabel(a, state)}, "")).Attr("shape", "circle")
		if a.Accepts(state) {
			nodes[state].Attr("shape", "doublecircle")
		}
	}
	g.Edge(g.Node("").Label("").Attr("shape", "point"), nodes[a.Initial[0]])
	separator := style.Separator(a)
	for state, node := range nodes {
		for _, arrow := range style.Arrows(a, state) {
			g.Edge(node, nodes[arrow.To]).Attr("label", quote(arrow.Labels, separator))
		}
	}
	g.Write(w) // drops errors, which w keeps
}

// longestRun is the most bytes without a backslash or a quote that Graphviz's scanner takes.
const longestRun = 16_381

// quote joins labels into one string, in pieces short enough for Graphviz's scanner.
func quote(labels []string, separator string) dot.Literal {
	const joint = `"+"`
	var text strings.Builder
	piece := 0
	for i, label := range labels {
		if i > 0 {
			label = separator + label
		}
		if piece += len(label); piece > 8000 {
			text.WriteString(joint)
			piece = len(label)
		}
		for run, j := 0, 0; j < len(label); {
			_, width := utf8.DecodeRuneInString(label[j:])
			switch {
			case strings.HasPrefix(label[j:], `\\`) || strings.HasPrefix(label[j:], `\"`):
				run, width = 0, 2
			case label[j] == '\\':
				run = 0
			case run+width > longestRun:
				text.WriteString(joint)
				run = width
			default:
				run += width
			}
			text.WriteString(label[j : j+width])
			j += width
		}
	}
	return dot.Literal(`"` + text.String() + `"`)
}
