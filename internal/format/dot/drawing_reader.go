package dot

import (
	"slices"
	"strings"

	"github.com/randgen-go/randgen/internal/format/drawing"
	"github.com/randgen-go/randgen/internal/format/model"
)

// drawn is the dialect of [DrawingWriter].
type drawn struct{ *graph }

// isDrawing looks for the nodes n1, n2, ..., all with labels, of which the last
// is the only point. An NFA has any number of points.
func (g *graph) isDrawing() bool {
	for i := range g.nodes {
		n := &g.nodes[i]
		prefix, number, ok := model.SplitNumber(g.ID(int32(i)))
		pointFits := (n.shape == point) == (number == len(g.nodes)) || g.comment == nfaComment
		if !ok || prefix != "n" || number < 1 || number > len(g.nodes) || !pointFits || !n.hasLabel() || n.isMarkup {
			return false
		}
	}
	for _, look := range g.eachLook {
		if look.isMarkup {
			return false
		}
	}
	return true
}

// plain undoes the escapes of a label but for its entities. It restores carriage
// returns: they are written as they are, and were decoded as line ends.
func plain(label string) string { return unescape(strings.ReplaceAll(label, "\n", "\r"), "\n") }

func (d drawn) split() [][]string {
	split := d.splitLines
	if _, declared := d.declaredKind(); declared {
		split = d.splitExact
	} else if d.usesCommas() {
		split = func(text string) []string { return d.pieces(text, ", ") }
	}
	return d.splitEach(func(line int, label string) []string { return d.splitFurther(line, split(plain(label))) })
}

// splitExact takes both separators, since [exactEscaper] keeps them out of names.
func (d drawn) splitExact(text string) []string {
	return withoutBlanks(d.pieces(strings.ReplaceAll(text, ", ", "\n"), "\n"))
}

// usesCommas finds the separator of the whole drawing: ", " unless a name has a comma
// or a space, and else a line break.
func (d drawn) usesCommas() bool {
	hasBreak, linesFit, commasFit := false, true, true
	for _, look := range d.eachLook {
		label := plain(look.label)
		hasBreak = hasBreak || strings.Contains(label, "\n")
		for line := range strings.SplitSeq(label, "\n") {
			linesFit = linesFit && line != "" && !strings.HasSuffix(line, ", ")
		}
		for piece := range strings.SplitSeq(label, ", ") {
			commasFit = commasFit && piece != "" && !drawing.RulesOutCommas(piece)
		}
	}
	return commasFit && (!hasBreak || !linesFit)
}

// splitLines restores a letter that is itself a line break, and leaves an empty line.
func (d drawn) splitLines(text string) []string {
	lines := d.pieces(text, "\n")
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
	return decodeEntities(text[:max(slash, 0)]), decodeEntities(text[slash+1:]), slash >= 0
}

func (d drawn) transition(line int, text string) (letter, output string) {
	if text == drawing.Epsilon && d.comment == nfaComment {
		return "", ""
	}
	if d.Kind != model.Mealy {
		return decodeEntities(text), ""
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
		return decodeEntities(text), ""
	}
	name, output, found := cutOutput(text)
	if !found {
		d.noStateOutput(text)
	}
	return name, output
}

func (d drawn) review(texts [][]string) {
	_, declared := d.declaredKind()
	d.warnOfLetters(d, texts, nil, declared)
	d.warnOfEdges()
}
