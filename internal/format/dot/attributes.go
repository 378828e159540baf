package dot

import (
	"slices"
	"strconv"
	"strings"
)

// attributes are those of a node or an edge that matter here.
type attributes struct {
	label       string // with its escapes and entities
	labelKey    labelKey
	isMarkup    bool
	shape       shape
	peripheries int8 // plus one, or 0 for those of the shape
	direction   direction

	invisible, bold, sizeless bool
	initial, accepting        bool // styles of TikZ, for dot2tex
}

// A labelKey is the attribute that gave a label. The later ones hide the earlier.
type labelKey uint8

const (
	unlabelled labelKey = iota
	sideLabel           // what an edge has in place of a label, as under splines=ortho
	plainLabel
	aalpyLabel
)

type shape uint8

const (
	outlined shape = iota
	double
	record
	point
	blank
)

type direction uint8

const (
	forward direction = iota
	back
	eitherWay
)

// A setting is key=value.
type setting struct {
	key   string
	value token
}

// set applies a setting to a node or an edge, and reports whether its key matters.
func (a *attributes) set(s setting, isEdge bool) bool {
	switch value := s.value.text; s.key {
	case "label":
		a.setLabel(plainLabel, s.value)
	case "aalpy_label":
		a.setLabel(aalpyLabel, s.value)
	case "xlabel", "headlabel", "taillabel":
		if isEdge && value != "" {
			a.setLabel(sideLabel, s.value)
		}
	case "shape":
		a.shape = shapeOf(strings.ToLower(value))
	case "peripheries":
		count, err := strconv.Atoi(strings.TrimSpace(value))
		if a.peripheries = 0; err == nil {
			a.peripheries = 1 + int8(min(max(count, 0), 2))
		}
	case "style":
		a.invisible, a.bold = strings.Contains(value, "invis"), strings.Contains(value, "bold")
		a.initial, a.accepting = strings.Contains(value, "initial"), strings.Contains(value, "accepting")
	case "width", "height":
		a.sizeless = value == "0"
	case "dir":
		a.direction = directionOf(value)
	default:
		return false
	}
	return true
}

func (a *attributes) setLabel(key labelKey, value token) {
	if key == a.labelKey || a.label == "" || key > a.labelKey && value.text != "" {
		a.label, a.labelKey, a.isMarkup = value.text, key, value.class == markup
	}
}

func shapeOf(name string) shape {
	switch name {
	case "doublecircle", "doubleoctagon", "tripleoctagon":
		return double
	case "record", "mrecord":
		return record
	case "point":
		return point
	case "none", "plain", "plaintext":
		return blank
	}
	return outlined
}

func directionOf(name string) direction {
	switch name {
	case "back":
		return back
	case "both", "none":
		return eitherWay
	}
	return forward
}

// accepts reports whether a node is drawn with several outlines.
func (a *attributes) accepts() bool {
	return a.accepting || a.peripheries > 2 || a.peripheries == 0 && a.shape == double
}

// warnOfSpelling warns where a slip keeps Graphviz from doing what was likely meant.
func (g *graph) warnOfSpelling(s setting) {
	meant := func(word string, words ...string) bool {
		return !slices.Contains(words, word) && slices.ContainsFunc(words, func(w string) bool { return strings.EqualFold(w, word) })
	}
	switch {
	case meant(s.key, "label", "shape", "peripheries"):
		g.Warnf(s.value.line, "the attribute %s is ignored, as Graphviz knows it only in small letters", s.key)
	case s.key == "shape" && meant(s.value.text, "doublecircle"):
		g.Warnf(s.value.line, "the shape %s is read as doublecircle, though Graphviz knows that only in small letters", s.value.text)
	case s.key == "shape" && strings.HasPrefix(strings.ToLower(s.value.text), "doub") && shapeOf(strings.ToLower(s.value.text)) != double: //nolint:misspell // the start of doublecircle
		g.Warnf(s.value.line, "Graphviz has no shape %.40q, so the state does not accept; write doublecircle", s.value.text)
	}
}
