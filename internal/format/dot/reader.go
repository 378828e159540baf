package dot

import (
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// Read reads each graph of the source, and reports whether the first is a drawing.
func Read(s *model.Source) (isDrawing bool, err error) {
	p := &parser{source: s, scanner: scanner{rest: s.Text, line: 1}}
	for first := true; SkipComments(p.rest) != ""; first = false {
		if p.skip(); !Begins(p.rest) {
			line, _, _ := strings.Cut(p.rest, "\n")
			return false, textfile.Errorf(p.line, "expected a digraph, found %.30q", line)
		}
		text := p.rest
		g, err := parse(p)
		if err != nil {
			return false, err
		}
		d := g.recognise(text[:len(text)-len(p.rest)])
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
	// split returns, for each look, one text for each transition that it stands for.
	split() [][]string
	// kind tells the kind from those texts and the nodes. The caller may know it.
	kind(known bool, kind model.Kind, texts [][]string) model.Kind
	// transition returns the letter, or "" for epsilon, and the output in a text.
	transition(line int, text string) (letter, output string)
	// state returns the name and the output of a state.
	state(i int32) (name, output string)
	// review settles what depends on all letters, and warns of doubtful ones.
	review(texts [][]string)
}

func (g *graph) finish(d dialect) error {
	const hint = "an arrow from a blank node marks it, as in __start0 -> s0"
	d.findMarkers()
	g.useMarkers()
	mayLackStart := g.comment == nfaComment || g.vcsnContext != ""
	if g.Err() != nil || !g.HasInitial() && !mayLackStart {
		g.Kind = g.Source.Kind
		return g.Finish(hint)
	}
	g.Numbering = []string{"", "s"}
	texts := g.settleKind(d)
	for i := range int32(len(g.nodes)) {
		if g.nodes[i].isMarker || g.Err() != nil {
			continue
		}
		name, output := d.state(i)
		if name != g.ID(i) {
			g.SetName(i, name)
		}
		if g.SetAccepting(i, g.nodes[i].accepts()); g.Kind == model.Moore {
			g.SetOutput(i, output)
		}
	}
	if g.addTransitions(d, texts); g.Err() == nil {
		d.review(texts)
	}
	g.nodes, g.edges, g.looks = nil, nil, nil
	return g.FinishNFA()
}

// settleKind sets the kind, and returns the texts of the labels as that kind reads them.
func (g *graph) settleKind(d dialect) [][]string {
	kind, known := g.knownKind()
	g.mayBeMealy = !known || kind == model.Mealy
	texts := d.split()
	if g.Kind = d.kind(known, kind, texts); g.sharedOutput && g.Kind != model.Mealy {
		g.mayBeMealy = false
		return d.split()
	}
	return texts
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

// knownKind returns the kind that the file declares, or else the caller does.
func (g *graph) knownKind() (kind model.Kind, known bool) {
	if kind, declared := g.declaredKind(); declared {
		return kind, true
	}
	return g.Source.Kind, g.KindGiven
}

// pieces splits a label, within the memory that the source allows.
func (g *graph) pieces(label, separator string) []string {
	if g.Fail(g.Keep(64 + float64(len(label)) + 48*float64(strings.Count(label, separator)))); g.Err() != nil {
		return nil
	}
	return strings.Split(label, separator)
}

func (g *graph) addTransitions(d dialect, texts [][]string) {
	meanings := make([][][2]int32, len(texts)) // the letters and outputs of each look
	for _, e := range g.edges {
		look := e.Letter
		for _, text := range texts[look][len(meanings[look]):] {
			letter, output := d.transition(int(e.Line), text)
			meaning := [2]int32{model.Epsilon}
			if letter != "" {
				meaning[0] = g.Letter(letter)
			}
			if g.Kind == model.Mealy {
				meaning[1] = g.Output(output)
			}
			if meanings[look] = append(meanings[look], meaning); g.Err() != nil {
				return
			}
		}
		for _, meaning := range meanings[look] {
			e.Letter, e.Output = meaning[0], meaning[1]
			if g.Add(e); g.Err() != nil {
				return
			}
		}
	}
}

// count returns how many of the texts pass a test, and how many there are.
func count(texts [][]string, test func(string) bool) (passed, all int) {
	for _, label := range texts {
		for _, text := range label {
			if all++; test(text) {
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
			if all++; test(n) {
				passed++
			}
		}
	}
	return passed, all
}
