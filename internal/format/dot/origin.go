package dot

import (
	"slices"
	"strings"

	"github.com/randgen-go/randgen/internal/format/model"
)

// recognise returns the dialect of the program that wrote a graph, whose text is given.
func (g *graph) recognise(text string) dialect {
	general := &learners{graph: g, isOwn: g.isOwnLearnLib(text)}
	switch {
	case g.vcsnContext != "":
		return newVcsn(general)
	case g.isDrawing():
		g.Merged = true
		return drawn{g}
	case g.isBrics():
		return brics{acceptors{general}}
	case g.isFstdraw():
		return &fstdraw{acceptors: acceptors{general}}
	case g.parser.name == "MONA_DFA":
		g.refuseMONA()
	case g.hasSpotMarker():
		g.refuseSpot()
	}
	return general
}

// acceptors is what the dialects share whose split gives plain letters.
type acceptors struct{ *learners }

func (acceptors) kind(bool, model.Kind, [][]string) model.Kind { return model.Acceptor }
func (acceptors) transition(_ int, text string) (_, _ string)  { return text, "" }
func (acceptors) review([][]string)                            {}

// splitEach is split for a dialect in which each label speaks for itself.
func (g *graph) splitEach(split func(line int, label string) []string) [][]string {
	texts := make([][]string, len(g.looks))
	for e, look := range g.eachLook {
		if texts[e.Letter] = split(int(e.Line), look.label); g.Err() != nil {
			break
		}
	}
	return texts
}

// appendRange appends the characters from first to last, within the memory that
// the source allows.
func (g *graph) appendRange(letters []string, first, last rune) []string {
	const letterBytes = 48
	if g.Fail(g.Keep(letterBytes * float64(max(last-first+1, 0)))); g.Err() != nil {
		return letters
	}
	for r := first; r <= last; r++ {
		if r < 0xd800 || r > 0xdfff {
			letters = append(letters, string(r))
		}
	}
	return letters
}

// findNode returns the node with an identifier, or nil.
func (g *graph) findNode(id string) *node {
	for i := range g.nodes {
		if g.ID(int32(i)) == id {
			return &g.nodes[i]
		}
	}
	return nil
}

// findLabel returns the first label of an edge that passes a test, and its line or else 0.
func (g *graph) findLabel(test func(label string) bool) (label string, line int) {
	for e, look := range g.eachLook {
		if label := look.shown(); label != "" && test(label) {
			return label, int(e.Line)
		}
	}
	return "", 0
}

// isFormula reports whether the input in a label has a Boolean operator.
func isFormula(label string) bool {
	input, _, _ := strings.Cut(label, "/")
	return len(input) > 1 && strings.ContainsAny(input, "!~&|¬∧∨")
}

// refuseMONA looks for MONA's columns of 0, 1 and X, and for the formulas that
// LTLf2DFA puts in their place. Other programs borrow the name for plain letters.
func (g *graph) refuseMONA() {
	isBits := func(label string) bool { return strings.Trim(label, "01X, \n") == "" }
	_, other := g.findLabel(func(label string) bool { return !isBits(label) })
	if label, line := g.findLabel(func(label string) bool { return strings.ContainsAny(label, "X\n") }); line > 0 && other == 0 {
		g.refuseSymbolic(line, "MONA", label, "has a row of bits for each variable, with X for either")
	} else if label, line := g.findLabel(func(label string) bool { return isFormula(label) || label == "true" }); line > 0 {
		g.refuseSymbolic(line, "MONA or LTLf2DFA", label, "is a Boolean formula")
	} else if _, line := g.findLabel(isBits); line == 0 && other == 0 && len(g.edges) > 1 {
		g.Failf(0, "MONA wrote this for a formula without variables, so it has no letters")
	}
}

func (g *graph) hasSpotMarker() bool {
	n := g.findNode("I")
	return n != nil && n.invisible && n.sizeless
}

// refuseSpot looks for Spot's acceptance conditions and formulas, in which 1 is true.
func (g *graph) refuseSpot() {
	says := func(condition string) bool { return strings.Contains(g.caption, condition) }
	label, line := g.findLabel(isFormula)
	if _, other := g.findLabel(func(label string) bool { return label != "1" && label[0]-'0' < 10 }); line == 0 && other == 0 {
		label, line = g.findLabel(func(label string) bool { return label == "1" || strings.HasPrefix(label, "1\n") })
	}
	switch {
	case slices.ContainsFunc([]string{"Büchi", "Inf(", "Fin(", "[all]", "[none]"}, says):
		g.Failf(0, "Spot wrote this automaton on infinite words, whose labels are Boolean formulas; only automata on finite words of letters are read")
	case line > 0:
		g.refuseSymbolic(line, "Spot", label, "is a Boolean formula")
	}
}

// refuseSymbolic refuses a label that stands for a set of letters, unless the caller
// gave the kind and so asked for it as one.
func (g *graph) refuseSymbolic(line int, writer, label, is string) {
	if g.KindGiven {
		g.Warnf(line, "%s wrote this, so the label %.40q %s; under --kind it is read as plain text", writer, label, is)
	} else {
		g.Failf(line, "%s wrote this, so the label %.40q %s, and such labels are not read; --kind takes them for plain text", writer, label, is)
	}
}
