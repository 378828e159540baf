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
	Write: writeDrawing, Limits: checkDrawingSize, Caveats: drawingCaveats, HoldsNFA: true,
	Letter: drawingObstacle, Output: drawnOutputObstacle, State: circleObstacle,
}

func checkDrawingSize(a *model.View) error {
	if max(a.Size(), a.States) > 10_000 {
		return drawing.TooLarge("dot", drawing.Counted(a, "10,000"))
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
		if comment(a) == "" && (strings.Contains(name, ", ") || len(name) > 1 && strings.Contains(name, "\n")) {
			return []string{fmt.Sprintf("in a drawing the letter %.40q looks like two, and may be read back as two; json keeps it", name)}
		}
	}
	return drawing.Caveats(a)
}

// nfaComment says that ε is no letter, and that there need be no start state.
const nfaComment = "kind=nfa"

// comment returns that of the graph, or "".
func comment(a *model.View) string {
	switch {
	case a.IsNFA:
		return nfaComment
	case a.HasNames():
		return kindComment(a.Kind)
	}
	return ""
}

// kindComment settles the kind of a graph with names, which could look like outputs.
func kindComment(kind model.Kind) string { return "kind=" + kind.String() }

var (
	// plainEscaper replaces the library's quoting, which is Go's and not
	// Graphviz's. Graphviz also reads HTML entities in plain labels. After a carriage
	// return, U+FEFF would be dropped as the byte-order mark of a joined file.
	plainEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`, "\r\ufeff", "\r&#65279;")
	// exactEscaper also keeps names apart from the separators. It draws the same
	// picture, but the bytes of an automaton without names are fixed by its seed.
	exactEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", "&#10;", "\r", "&#13;", ", ", "&#44; ")
)

// escapeInNFA also keeps the letter ε apart from epsilon.
func escapeInNFA(name string) string {
	if name == drawing.Epsilon {
		return "&#949;"
	}
	return exactEscaper.Replace(name)
}

func writeDrawing(w *emit.Writer, a *model.View) {
	g := dot.NewGraph(dot.Directed)
	g.Attr("rankdir", "LR")
	style := drawing.Style{Escape: plainEscaper.Replace, LineBreak: `\n`, Slash: "&#47;"}
	if comment(a) != "" {
		g.Attr("comment", comment(a))
		style.Escape = exactEscaper.Replace
	}
	if a.IsNFA {
		style.Escape = escapeInNFA
	}
	// The library sorts nodes by key and names them n1, n2, ... as they are made.
	nodes := make([]dot.Node, a.States)
	for state := range nodes {
		nodes[state] = g.Node(fmt.Sprintf("%05d", state)).Attr("label", quote([]string{style.StateLabel(a, state)}, "")).Attr("shape", "circle")
		if a.Accepts(state) {
			nodes[state].Attr("shape", "doublecircle")
		}
	}
	for i, state := range a.Initial {
		g.Edge(g.Node(fmt.Sprintf("-%05d", i)).Label("").Attr("shape", "point"), nodes[state])
	}
	separator := style.Separator(a)
	if separator == style.LineBreak && comment(a) == "" && linesWouldMislead(a) {
		separator = ", "
	}
	for state, node := range nodes {
		for _, arrow := range style.Arrows(a, state) {
			g.Edge(node, nodes[arrow.To]).Attr("label", quote(arrow.Labels, separator))
		}
	}
	g.Write(w) // drops errors, which w keeps
}

// linesWouldMislead reports whether the letter "\n" is drawn, but none with a comma or
// a space. Lines would then be read back as one letter: see [drawn.usesCommas].
func linesWouldMislead(a *model.View) (hasBreak bool) {
	for state := range a.States {
		for t := range a.From(state) {
			letter := a.Letter(t.Letter)
			if drawing.RulesOutCommas(letter) {
				return false
			}
			hasBreak = hasBreak || letter == "\n"
		}
	}
	return hasBreak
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
