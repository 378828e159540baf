// Package dot is Graphviz's language. It writes two dialects: this module's drawings,
// and the one that AALpy and AutomataLib exchange.
//
// Reading has three steps. The parser and the type graph give the nodes and edges
// that Graphviz would. Then the writer of the file is recognised, if it can be. Last,
// a dialect says what the labels mean. In this module's own files they mean what was
// written. In others they may be lists, and one that has two readings is refused.
package dot

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// Read reads each graph of the source, and reports whether the first is a drawing.
func Read(s *model.Source) (isDrawing bool, err error) {
	p := &parser{source: s, scanner: scanner{rest: s.Text, line: 1}}
	for first := true; SkipComments(p.rest) != ""; first = false {
		p.skip()
		if !Begins(p.rest) {
			line, _, _ := strings.Cut(p.rest, "\n")
			return false, textfile.Errorf(p.line, "expected a digraph, found %.30q", line)
		}
		text := p.rest
		g, err := parse(p)
		if err != nil {
			return false, err
		}
		g.text = text[:len(text)-len(p.rest)]
		d := g.recognise()
		if err := g.finish(d); err != nil {
			return false, err
		}
		if first {
			_, isDrawing = d.(drawn)
		}
	}
	return isDrawing, nil
}

// DeclaresNFA reports whether a text begins as this module's graphs of NFAs do.
func DeclaresNFA(text string) bool {
	return strings.Contains(text[:min(len(text), 100)], `comment="`+nfaComment+`"`)
}

// parse reads the next graph.
func parse(p *parser) (*graph, error) {
	g := &graph{Builder: model.NewBuilder(p.source), parser: p, lookIndex: map[attributes]int32{}, known: map[edgeName]knownEdge{}}
	root := &scope{isRoot: true}
	err := p.graph(func(statements []ast.Stmt) error {
		g.walk(statements, root)
		return g.Err()
	})
	if err != nil {
		return nil, err
	}
	g.settle()
	return g, g.Err()
}

// A dialect says what nodes and labels mean.
type dialect interface {
	// findMarkers says which nodes are no states.
	findMarkers()
	// split settles the kind. It returns, for each look, one text for each transition
	// that it stands for.
	split() [][]string
	// transition returns the letter, or "" for epsilon, and the output in a text.
	transition(line int, text string) (letter, output string)
	// state returns the name and the output of a state.
	state(i int32) (name, output string)
	// review settles what depends on all letters, and refuses a file that has two readings.
	review(texts [][]string)
}

// finish passes on the automaton that the graph is in a dialect.
func (g *graph) finish(d dialect) error {
	d.findMarkers()
	arrows := g.useMarkers()
	mayLackStart := g.comment == nfaComment || g.vcsnContext != ""
	if g.Err() != nil || !g.HasInitial() && !mayLackStart {
		g.Kind = g.Source.Kind
		return g.Finish("an arrow from a blank node marks it, as in __start0 -> s0")
	}
	g.checkStarts(arrows)
	g.checkDirections()
	g.addListedLetters()
	g.named = map[string]bool{}
	for _, letter := range slices.Concat(g.Letters(), g.Labels) {
		g.named[letter] = true
	}
	texts := d.split()
	g.addStates(d)
	g.addTransitions(d, texts)
	if g.Err() == nil {
		d.review(texts)
	}
	g.nodes, g.edges, g.looks = nil, nil, nil
	return g.FinishNFA()
}

func (g *graph) checkDirections() {
	for _, e := range g.edges {
		if g.looks[e.Letter].direction == eitherWay && e.From != e.To {
			g.Failf(int(e.Line), "the edge between %.40q and %.40q has two arrowheads or none; remove dir, and write an edge for each direction that is meant", g.ID(e.From), g.ID(e.To))
			return
		}
	}
}

// addListedLetters reads what [listLetters] wrote.
func (g *graph) addListedLetters() {
	if _, declared := g.declaredKind(); !declared {
		return
	}
	for _, letter := range g.pieces(g.letters, ",") {
		if trim(letter) != "" && g.Err() == nil {
			g.Letter(decodeEntities(trim(letter)))
		}
	}
	g.listed = len(g.Letters())
	g.LettersInOrder = g.listed > 0
}

func (g *graph) addStates(d dialect) {
	g.Numbering = []string{"", "s"}
	for i := range int32(len(g.nodes)) {
		if g.nodes[i].isMarker || g.Err() != nil {
			continue
		}
		name, output := d.state(i)
		if name != g.ID(i) {
			g.SetName(i, name)
		}
		g.SetAccepting(i, g.nodes[i].accepts())
		if g.Kind == model.Moore {
			g.SetOutput(i, output)
		}
	}
}

func (g *graph) addTransitions(d dialect, texts [][]string) {
	type meaning struct{ letter, output int32 }
	meanings := make([][]meaning, len(texts))
	for e := range g.eachLook {
		for _, text := range texts[e.Letter] {
			if g.Err() != nil {
				return
			}
			letter, output := d.transition(int(e.Line), text)
			m := meaning{letter: model.Epsilon}
			if letter != "" {
				m.letter = g.Letter(letter)
			}
			if g.Kind == model.Mealy {
				m.output = g.Output(output)
			}
			meanings[e.Letter] = append(meanings[e.Letter], m)
		}
	}
	for _, e := range g.edges {
		for _, m := range meanings[e.Letter] {
			if g.Err() != nil {
				return
			}
			g.Add(model.Edge{From: e.From, To: e.To, Letter: m.letter, Output: m.output, Line: e.Line})
		}
	}
}

// splitEach returns the texts that split gives for each look.
func (g *graph) splitEach(split func(line int, look *attributes) []string) [][]string {
	texts := make([][]string, len(g.looks))
	for e, look := range g.eachLook {
		if g.Err() == nil {
			texts[e.Letter] = split(int(e.Line), look)
		}
	}
	return texts
}

// pieces splits a label, within the memory that the source allows.
func (g *graph) pieces(label, separator string) []string {
	if !g.keep(64 + float64(len(label)) + 48*float64(strings.Count(label, separator))) {
		return nil
	}
	return strings.Split(label, separator)
}

// knownKind returns the kind that the file declares, or else the caller does.
func (g *graph) knownKind() (kind model.Kind, known bool) {
	if kind, declared := g.declaredKind(); declared {
		return kind, true
	}
	return g.Source.Kind, g.KindGiven
}

// declaredKind returns the kind in the comment that this module writes.
func (g *graph) declaredKind() (kind model.Kind, declared bool) {
	for kind := model.Acceptor; kind <= model.Moore; kind++ {
		if g.comment == kindComment(kind) {
			return kind, true
		}
	}
	return model.Acceptor, g.comment == nfaComment
}

// count returns how many of the texts pass a test, and how many there are.
func count(texts [][]string, test func(string) bool) (passed, all int) {
	for _, label := range texts {
		for _, text := range label {
			all++
			if test(text) {
				passed++
			}
		}
	}
	return passed, all
}

// countStates is count for the nodes that are states.
func (g *graph) countStates(test func(*node) bool) (passed, all int) {
	for i := range g.nodes {
		if n := &g.nodes[i]; !n.isMarker {
			all++
			if test(n) {
				passed++
			}
		}
	}
	return passed, all
}

// isComplete reports whether every state has a transition on every letter, where
// letterOf finds the letter in a text.
func (g *graph) isComplete(texts [][]string, letterOf func(text string) string) bool {
	type cell struct {
		state  int32
		letter string
	}
	const cellBytes = 64
	letters, cells := map[string]bool{}, map[cell]bool{}
	for _, e := range g.edges {
		if !g.keep(cellBytes * float64(len(texts[e.Letter]))) {
			return false
		}
		for _, text := range texts[e.Letter] {
			letter := letterOf(text)
			letters[letter], cells[cell{e.From, letter}] = true, true
		}
	}
	_, states := g.countStates((*node).accepts)
	return len(cells) == states*len(letters)
}
