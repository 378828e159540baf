package dot

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/format/drawing"
	"github.com/randgen-go/randgen/internal/format/model"
)

// learners is the dialect of AALpy and AutomataLib, and of what people write by
// hand. A comma in a label is part of the letter, as in ACK(V,V,0).
type learners struct {
	*graph
	isOwn        bool // LearnLibWriter wrote the file, so it has no entities
	plainOutputs bool // a Moore state's whole label is its output
}

// isOwnLearnLib looks for the first and the last lines of [LearnLibWriter].
func (g *graph) isOwnLearnLib(text string) bool {
	body, ok := strings.CutPrefix(text, learnLibOpening)
	if _, declared := g.declaredKind(); declared {
		_, body, _ = strings.Cut(body, "\n")
	}
	return ok && strings.HasPrefix(body, `s0 [shape="`) && strings.Contains(body, "\n"+learnLibMarker)
}

func (d *learners) shown(a *attributes) string {
	if d.isOwn && !a.isMarkup {
		return unescape(a.label, "\n")
	}
	return a.shown()
}

// split takes each line of a label for a transition.
func (d *learners) split() [][]string {
	texts := make([][]string, len(d.looks))
	for e, look := range d.eachLook {
		texts[e.Letter] = d.splitFurther(int(e.Line), withoutBlanks(d.lines(int(e.Line), look)))
	}
	return texts
}

// withoutBlanks drops the empty lines of a label. If none is left, "" stands for epsilon.
func withoutBlanks(lines []string) []string {
	if lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" }); len(lines) == 0 {
		return []string{""}
	}
	return lines
}

func (d *learners) lines(line int, look *attributes) []string {
	switch {
	case look.isMarkup:
		return d.markupTexts(look.label)
	case strings.Contains(look.label, `\`) && model.IsEpsilon(look.label): // LaTeX's \lambda is no \l
		return []string{look.label}
	case undefinedEscape(look.label):
		d.Warnf(line, "the label %.40q keeps its backslash, which Graphviz does not draw; write two for one", look.label)
	case d.isOwn && decodeEntities(look.label) != look.label:
		d.Warnf(line, "the label %.40q is read as it stands, as AALpy does, though Graphviz draws it as %.40q", look.label, look.shown())
	}
	return d.pieces(d.shown(look), "\n")
}

// markupTexts returns the lines of an HTML label. In <in1 | in2<br/>out>, several
// inputs of a Mealy machine share an output.
func (d *learners) markupTexts(markup string) []string {
	lines, hasBreak := markupLines(markup)
	if d.Fail(d.Keep(48*float64(len(lines)) + float64(len(markup)))); len(lines) != 2 || !hasBreak || strings.Contains(lines[0], "/") || !d.mayBeMealy {
		return lines
	}
	inputs := d.pieces(lines[0], " | ")
	d.giveOutput(inputs, lines[1])
	return inputs
}

func (d *learners) transition(line int, text string) (letter, output string) {
	if letter = text; d.Kind == model.Mealy && text != "" {
		var found bool
		if letter, output, found = strings.Cut(text, "/"); !found {
			d.noOutput(line, text)
		}
		letter, output = trim(letter), trim(output)
	}
	switch {
	case letter == drawing.Epsilon && d.comment == nfaComment:
		return "", ""
	case !d.isOwn && !d.KindGiven && model.IsEpsilon(trim(letter)):
		return trim(letter), output
	}
	return letter, output
}

func (d *learners) review(texts [][]string) {
	var epsilons []string
	if _, declared := d.declaredKind(); !d.isOwn && (!declared || d.comment == nfaComment) {
		epsilons = d.Epsilons(d.Letters(), false)
	}
	d.warnOfLetters(d, texts, epsilons, d.isOwn)
	d.warnOfEdges()
	d.warnOfStarts()
	d.MakeEpsilon(epsilons)
}

// trim drops what Java's trim does, and so AutomataLib.
func trim(text string) string { return strings.TrimFunc(text, func(r rune) bool { return r <= ' ' }) }

// cutState splits AALpy's "s0|out" or "{ s0 | out }", and AutomataLib's "s0 / out".
func cutState(label string) (name, output string, found bool) {
	if inner := trim(label); strings.HasPrefix(inner, "{") && strings.HasSuffix(inner, "}") && strings.Contains(inner, "|") {
		label = inner[1 : len(inner)-1]
	}
	separator := "/"
	if bar, slash := strings.Index(label, "|"), strings.Index(label, " / "); bar >= 0 && (slash < 0 || bar < slash) {
		separator = "|"
	}
	name, output, found = strings.Cut(label, separator)
	return trim(name), trim(output), found
}

// text returns the label of a node, or "" if it has none but its identifier.
func (d *learners) text(n *node) string {
	if !n.hasLabel() {
		return ""
	}
	return d.shown(&n.attributes)
}

func (d *learners) state(i int32) (name, output string) {
	n, id := &d.nodes[i], unescape(d.ID(i), `\n`)
	switch label := d.text(n); {
	case d.Kind != model.Moore:
		return cmp.Or(label, id), ""
	case !n.hasLabel():
		d.noStateOutput(id)
	case d.plainOutputs:
		return id, trim(label)
	case n.shape == record:
		name, output, _ = cutState(replaceEscapes(label, hideInRecord))
		return strings.ReplaceAll(name, hiddenBar, "|"), strings.ReplaceAll(output, hiddenBar, "|")
	default:
		name, output, _ = cutState(label)
	}
	return name, output
}

// hiddenBar is in no file.
const hiddenBar = "\x00"

// hideInRecord undoes the escapes of a record, but keeps a bar from parting its fields.
func hideInRecord(escape byte) (string, bool) {
	if escape == '|' {
		return hiddenBar, true
	}
	return string(escape), strings.IndexByte("{}<> ", escape) >= 0
}

func (g *graph) noOutput(line int, label string) {
	g.Failf(line, "a mealy machine needs labels such as input/output, not %.40q", label)
}

func (g *graph) noStateOutput(state string) {
	g.Fail(fmt.Errorf("%w: state %.40q has no output, which each state of a moore machine needs in its label", randgen.ErrInvalid, state))
}
