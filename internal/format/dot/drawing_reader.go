package dot

import (
	"html"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/internal/format/model"
)

// drawn is the dialect of [DrawingWriter].
type drawn struct{ *graph }

// isDrawing looks for the nodes n1, n2, ..., all with labels, of which the last
// is the only point.
func (g *graph) isDrawing() bool {
	for i, n := range g.nodes {
		prefix, number, ok := model.SplitNumber(g.ID(int32(i)))
		if !ok || prefix != "n" || number < 1 || number > len(g.nodes) || (n.shape == point) != (number == len(g.nodes)) || n.labelClass == end || n.label == `\N` {
			return false
		}
	}
	return true
}

// carriageReturns restores them: they are written as they are, and were decoded
// as line ends. One after a single backslash is Graphviz's, and continues a line.
var carriageReturns = strings.NewReplacer(`\\`, `\\`, "\\\n", "", "\n", "\r")

// plain undoes the escapes of a label but for its entities.
func plain(label string) string {
	if strings.Contains(label, "\n") {
		label = carriageReturns.Replace(label)
	}
	return unescape(label, "\n")
}

// split finds the separator of the whole drawing: ", " unless a name has a comma
// or a space, and else a line break.
func (d drawn) split() [][]string {
	hasBreak, linesFit, commasFit := false, true, true
	for _, label := range d.eachLabel {
		label = plain(label)
		hasBreak = hasBreak || strings.Contains(label, "\n")
		for line := range strings.SplitSeq(label, "\n") {
			linesFit = linesFit && line != "" && !strings.HasSuffix(line, ", ")
		}
		for piece := range strings.SplitSeq(label, ", ") {
			commasFit = commasFit && piece != "" && !strings.ContainsAny(piece, ", ")
		}
	}
	texts := make([][]string, len(d.labels.List))
	for i, label := range d.eachLabel {
		if commasFit && (!hasBreak || !linesFit) {
			texts[i] = d.pieces(plain(label), ", ")
		} else {
			texts[i] = joinBreaks(d.pieces(plain(label), "\n"))
		}
	}
	return texts
}

// joinBreaks restores a letter that is itself a line break, and left an empty line.
func joinBreaks(lines []string) []string {
	for i := 0; i+1 < len(lines); i++ {
		if lines[i] == "" {
			lines[i], lines[i+1] = "\x00", "\n"+lines[i+1]
		}
	}
	return slices.DeleteFunc(lines, func(line string) bool { return line == "\x00" })
}

func (d drawn) kind(known bool, kind model.Kind, texts [][]string) model.Kind {
	accepting, _ := d.countStates((*node).accepts)
	withOutput, states := d.countStates(func(n *node) bool { return strings.Contains(n.label, "/") })
	numbered, transitions := count(texts, func(text string) bool {
		slash := strings.LastIndexByte(text, '/')
		_, ok := model.Number(text[slash+1:])
		return slash > 0 && ok
	})
	slashed, _ := count(texts, func(text string) bool { return strings.LastIndexByte(text, '/') > 0 })
	switch {
	case known:
		return kind
	case accepting > 0:
		return model.Acceptor
	case withOutput == states:
		return model.Moore
	case numbered == transitions && transitions > 0:
		return model.Mealy
	case slashed == transitions && transitions > 0:
		d.ask("no state accepts, and the edges seem to have outputs", "dfa", "mealy")
	}
	return model.Acceptor
}

// cutOutput splits at the last slash, as one in an output is written as an entity.
func cutOutput(text string) (name, output string, found bool) {
	slash := strings.LastIndexByte(text, '/')
	return html.UnescapeString(text[:max(slash, 0)]), html.UnescapeString(text[slash+1:]), slash >= 0
}

func (d drawn) transition(line int, text string) (letter, output string) {
	if d.Kind != model.Mealy {
		return html.UnescapeString(text), ""
	}
	letter, output, found := cutOutput(text)
	if !found {
		d.noOutput(line, text)
	}
	return letter, output
}

func (d drawn) state(i int32) (name, output string) {
	text := plain(d.nodes[i].label)
	if d.Kind != model.Moore {
		return html.UnescapeString(text), ""
	}
	name, output, found := cutOutput(text)
	if !found {
		d.noStateOutput(text)
	}
	return name, output
}
