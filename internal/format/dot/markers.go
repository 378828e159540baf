package dot

import (
	"cmp"
	"strings"

	"github.com/randgen-go/randgen/internal/format/model"
)

// A degree says which edges a node has.
type degree struct{ entered, left, enteredWithLabel, leftWithLabel bool }

// findMarkers finds the nodes that only point at an initial state, or that an
// accepting state points at.
func (g *graph) findMarkers() {
	degrees := make([]degree, len(g.nodes))
	for _, e := range g.edges {
		label := g.looks[e.Letter].label
		from, to := &degrees[e.From], &degrees[e.To]
		onlyMarks := label == "" || saysStart(label) && g.isNothing(e.From)
		from.left, from.leftWithLabel = true, from.leftWithLabel || !onlyMarks
		to.entered, to.enteredWithLabel = true, to.enteredWithLabel || label != "" || strings.HasPrefix(g.ID(e.From), "__start")
	}
	hasStart := false
	for i, d := range degrees {
		n, id := &g.nodes[i], g.ID(int32(i))
		unseen := n.invisible || n.shape == point || n.shape == blank || g.isEmpty(int32(i)) && !n.accepts()
		if g.comment == nfaComment { // a state without edges may have an empty name
			unseen = g.isNothing(int32(i))
		}
		isStart := !d.entered && (strings.HasPrefix(id, "__start") || unseen && !d.leftWithLabel)
		n.isMarker = isStart || !d.left && !d.enteredWithLabel && g.isNothing(int32(i)) && !n.accepts()
		hasStart = hasStart || isStart && d.left || n.initial
	}
	if hasStart {
		return
	}
	for i, d := range degrees { // so the start arrow has a label
		g.nodes[i].isMarker = g.nodes[i].isMarker || !d.entered && g.isNothing(int32(i))
	}
}

func (g *graph) isEmpty(i int32) bool {
	n := &g.nodes[i]
	return n.hasLabel() && strings.TrimSpace(n.label) == "" || g.ID(i) == ""
}

// isNothing reports whether a node shows at most a dot.
func (g *graph) isNothing(i int32) bool {
	n := &g.nodes[i]
	return n.invisible || n.shape == point || n.shape == blank && g.isEmpty(i)
}

func saysStart(label string) bool {
	switch strings.ToLower(strings.TrimSpace(label)) {
	case "start", "init", "initial", "begin":
		return true
	}
	return false
}

// useMarkers takes the markers and their edges out of the graph.
func (g *graph) useMarkers() {
	for i := range int32(len(g.nodes)) {
		if g.nodes[i].isMarker {
			g.Drop(i)
		} else if g.nodes[i].initial {
			g.SetInitial(0, i)
		}
	}
	transitions := g.edges[:0]
	for _, e := range g.edges {
		switch from, to := g.nodes[e.From].isMarker, g.nodes[e.To].isMarker; {
		case from && to:
		case from:
			g.SetInitial(int(e.Line), e.To)
			g.nodes[e.To].initial = true
			g.warnOfStartLabel(e)
			g.note = cmp.Or(g.note, g.noteIn(e.From))
		case to:
			g.nodes[e.From].accepting = true
		default:
			transitions = append(transitions, e)
		}
	}
	g.edges = transitions
}

// noteIn returns the text that a marker shows, unless that is a name such as start2.
func (g *graph) noteIn(i int32) string {
	text := g.ID(i)
	if n := &g.nodes[i]; n.hasLabel() {
		text = n.shown()
	}
	if g.isNothing(i) || saysStart(strings.Trim(text, "_0123456789")) {
		return ""
	}
	return trim(text)
}

func (g *graph) warnOfStartLabel(e model.Edge) {
	if label := g.looks[e.Letter].label; strings.TrimSpace(label) != "" && !saysStart(label) {
		g.Warnf(int(e.Line), "the arrow from %.40q only marks a start state, so its label %.40q is no letter", g.ID(e.From), label)
	}
}
