package dot

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// recognise returns the dialect of the program that wrote a graph.
func (g *graph) recognise() dialect {
	d := &general{graph: g, wholeLabels: g.Symbols, hasEntities: true}
	switch {
	case g.vcsnContext != "":
		return newVcsn(d)
	case g.isDrawing():
		g.Merged = true
		return drawn{g}
	case isOwnLearnLib(g.text):
		d.hasEntities = false
		return ownLearnLib{d}
	case g.isBrics():
		return brics{acceptors{d}}
	case g.isFstdraw():
		return &fstdraw{acceptors: acceptors{d}}
	case g.parser.name == "MONA_DFA":
		d.refuseMONA()
	case g.hasSpotMarker():
		d.refuseSpot()
	}
	return d
}

// acceptors is what the dialects share whose split gives plain letters.
type acceptors struct{ *general }

func (acceptors) transition(_ int, text string) (_, _ string) { return text, "" }
func (acceptors) review([][]string)                           {}

// appendRange appends the characters from first to last, within the memory that
// the source allows.
func (g *graph) appendRange(letters []string, first, last rune) []string {
	const letterBytes = 48
	if !g.keep(letterBytes * float64(max(last-first+1, 0))) {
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
func (d *general) refuseMONA() {
	isBits := func(label string) bool { return strings.Trim(label, "01X, \n") == "" }
	_, other := d.findLabel(func(label string) bool { return !isBits(label) })
	if label, line := d.findLabel(func(label string) bool { return strings.ContainsAny(label, "X\n") }); line > 0 && other == 0 {
		d.refuseSymbolic(line, "MONA", label, "has a row of bits for each variable, with X for either")
	} else if label, line := d.findLabel(func(label string) bool { return isFormula(label) || label == "true" }); line > 0 {
		d.refuseSymbolic(line, "MONA or LTLf2DFA", label, "is a Boolean formula")
	} else if _, line := d.findLabel(isBits); line == 0 && other == 0 && len(d.edges) > 1 {
		d.Failf(0, "MONA wrote this for a formula without variables, so it has no letters")
	}
}

func (g *graph) hasSpotMarker() bool {
	n := g.findNode("I")
	return n != nil && n.invisible && n.sizeless
}

// refuseSpot looks for Spot's acceptance conditions and formulas, in which 1 is true.
func (d *general) refuseSpot() {
	says := func(condition string) bool { return strings.Contains(d.caption, condition) }
	label, line := d.findLabel(isFormula)
	if _, other := d.findLabel(func(label string) bool { return label != "1" && label[0]-'0' < 10 }); line == 0 && other == 0 {
		label, line = d.findLabel(func(label string) bool { return label == "1" || strings.HasPrefix(label, "1\n") })
	}
	switch {
	case slices.ContainsFunc([]string{"Büchi", "Inf(", "Fin(", "[all]", "[none]"}, says):
		d.Failf(0, "Spot wrote this automaton on infinite words, whose labels are Boolean formulas; only automata on finite words of letters are read")
	case line > 0:
		d.refuseSymbolic(line, "Spot", label, "is a Boolean formula")
	}
}

// refuseSymbolic refuses a label that stands for a set of letters, unless the caller
// asked for it as one.
func (d *general) refuseSymbolic(line int, writer, label, is string) {
	d.wholeLabels = true
	if !d.KindGiven && !d.Symbols {
		d.Failf(line, "%s wrote this, so the label %.40q %s, and such labels are not read; --symbols takes them for plain text", writer, label, is)
	}
}

// brics is the dialect of dk.brics.automaton. A label is a character or a range of
// them, and \u0020 is a character too.
type brics struct{ acceptors }

func (g *graph) isBrics() bool {
	if g.parser.name != "Automaton" || g.findNode("initial") == nil {
		return false
	}
	for e, look := range g.eachLook {
		if _, _, ok := bricsRange(look.label); !ok && (look.label != "" || g.ID(e.From) != "initial") {
			return false
		}
	}
	return true
}

func bricsRange(label string) (first, last rune, ok bool) {
	first, rest := bricsCharacter(label)
	last = first
	if after, isRange := strings.CutPrefix(rest, "-"); isRange {
		last, rest = bricsCharacter(after)
	}
	return first, last, rest == "" && 0 <= first && first <= last
}

// bricsCharacter returns the first character of a text, or -1. The library writes
// only ASCII, so ε is no character of its.
func bricsCharacter(text string) (r rune, rest string) {
	const length = len(`\u0020`)
	if len(text) >= length && strings.HasPrefix(text, `\u`) {
		if code, err := strconv.ParseUint(text[2:length], 16, 16); err == nil {
			return rune(code), text[length:]
		}
	}
	if text == "" || text[0] >= utf8.RuneSelf {
		return -1, text
	}
	return rune(text[0]), text[1:]
}

// split leaves out of a range the halves of characters that Java has from U+D800 on.
func (d brics) split() [][]string {
	return d.splitEach(func(line int, look *attributes) []string {
		first, last, _ := bricsRange(look.label)
		if utf16.IsSurrogate(first) && utf16.IsSurrogate(last) {
			d.Failf(line, "dk.brics.automaton wrote this, and %s is half of a character in Java; characters above U+FFFF are not read from it", look.label)
		}
		return d.appendRange(nil, first, last)
	})
}
