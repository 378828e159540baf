package dot

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/format/model"
)

// learners is the dialect of AALpy and AutomataLib, and of what people write by
// hand. A comma in a label is part of the letter, as in ACK(V,V,0).
type learners struct {
	*graph
	epsilonIsLetter bool
	plainOutputs    bool // a Moore state's whole label is its output
}

// split takes each line of a label for a transition.
func (d *learners) split() [][]string {
	texts := make([][]string, len(d.labels.List))
	for i, label := range d.eachLabel {
		texts[i] = d.pieces(strings.TrimRight(unescape(label, "\n"), "\n"), "\n")
	}
	return texts
}

// epsilons are the usual ways to write the empty word.
var epsilons = []string{"ε", "ϵ", "λ", "&epsilon;", "&#949;", "&lambda;", "&#955;", "eps", "epsilon", "@epsilon", "<eps>"}

// isGreek reports whether a text begins with a Greek letter that is no epsilon.
func isGreek(text string) bool {
	letter, _, _ := strings.Cut(text, "/")
	letter = strings.TrimSpace(letter)
	return !slices.Contains(epsilons, letter) && letter != "" && strings.TrimFunc(letter, func(r rune) bool { return unicode.Is(unicode.Greek, r) }) == ""
}

func (d *learners) transition(line int, text string) (letter, output string) {
	if letter = text; d.Kind == model.Mealy && text != "" {
		var found bool
		if letter, output, found = strings.Cut(text, "/"); !found {
			d.noOutput(line, text)
		}
		letter, output = trim(letter), trim(output)
	}
	if !d.epsilonIsLetter && slices.Contains(epsilons, letter) {
		letter, d.DoubtfulEpsilon = "", cmp.Or(d.DoubtfulEpsilon, letter)
	}
	return letter, output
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

func (d *learners) state(i int32) (name, output string) {
	label, labelled := d.nodes[i].text()
	switch {
	case d.Kind != model.Moore && label == "":
		return d.ID(i), ""
	case d.Kind != model.Moore:
		return label, ""
	case !labelled:
		d.noStateOutput(d.ID(i))
	case d.plainOutputs:
		return d.ID(i), trim(label)
	}
	name, output, _ = cutState(label)
	return name, output
}

func (g *graph) noOutput(line int, label string) {
	g.Failf(line, "a mealy machine needs labels such as input/output, not %.40q", label)
}

func (g *graph) noStateOutput(state string) {
	g.Fail(fmt.Errorf("%w: state %.40q has no output, which each state of a moore machine needs in its label", randgen.ErrInvalid, state))
}
