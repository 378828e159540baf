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
		g, d := &graph{Builder: model.NewBuilder(s), parser: p}, defaults{}
		err := p.graph(func(statements []ast.Stmt) error {
			g.walk(statements, &d, nil)
			return g.Err()
		})
		if err != nil {
			return false, err
		}
		drawn := g.isDrawing()
		if err := g.finish(drawn); err != nil {
			return false, err
		}
		isDrawing = isDrawing || first && drawn
	}
	return isDrawing, nil
}

// A dialect says what labels mean.
type dialect interface {
	// split returns, for each label, one text for each transition that it stands for.
	split() [][]string
	// kind tells the kind from those texts and the nodes. The caller may know it.
	kind(known bool, kind model.Kind, texts [][]string) model.Kind
	// transition returns the letter, or "" for epsilon, and the output in a text.
	transition(line int, text string) (letter, output string)
	// state returns the name and the output of a state.
	state(i int32) (name, output string)
}

func (g *graph) finish(isDrawing bool) error {
	const hint = "an arrow from a blank node marks it, as in __start0 -> s0"
	if g.findStart(); g.Err() != nil || !g.HasInitial() {
		g.Kind = g.Source.Kind
		return g.Finish(hint)
	}
	var d dialect = &learners{graph: g}
	if isDrawing {
		d = drawn{g}
	}
	g.Merged, g.Numbering = isDrawing, []string{"", "s"}
	texts := d.split()
	kind, known := g.knownKind()
	g.Kind = d.kind(known, kind, texts)
	for i := range int32(len(g.nodes)) {
		if g.nodes[i].isStart || g.Err() != nil {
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
	g.addTransitions(d, texts)
	g.nodes, g.edges = nil, nil
	return g.Finish(hint)
}

// knownKind returns the kind that the file declares, or else the caller does.
func (g *graph) knownKind() (kind model.Kind, known bool) {
	for kind := model.Acceptor; kind <= model.Moore; kind++ {
		if g.comment == kindComment(kind) {
			return kind, true
		}
	}
	return g.Source.Kind, g.KindGiven
}

// findStart takes the nodes that only point at the initial state out of the graph.
func (g *graph) findStart() {
	labelled := make([]bool, len(g.nodes)) // has an edge with a label
	for _, e := range g.edges {
		labelled[e.From] = labelled[e.From] || g.labels.List[e.Letter] != ""
	}
	for i := range g.nodes {
		n, id := &g.nodes[i], g.ID(int32(i))
		empty := id == "" || n.labelClass != end && strings.TrimSpace(n.label) == ""
		unseen := n.invisible || n.shape == point || n.shape == blank || empty && !n.accepts()
		if n.isStart = !n.entered && (strings.HasPrefix(id, "__start") || unseen && !labelled[i]); n.isStart {
			g.Drop(int32(i))
		}
	}
	transitions := g.edges[:0]
	for _, e := range g.edges {
		if g.nodes[e.From].isStart {
			g.SetInitial(int(e.Line), e.To)
		} else {
			transitions = append(transitions, e)
		}
	}
	g.edges = transitions
}

// eachLabel yields the labels of the edges that are transitions, each once.
func (g *graph) eachLabel(yield func(int32, string) bool) {
	seen := make([]bool, len(g.labels.List))
	for _, e := range g.edges {
		if !seen[e.Letter] && !yield(e.Letter, g.labels.List[e.Letter]) {
			return
		}
		seen[e.Letter] = true
	}
}

// pieces splits a label, within the memory that the source allows.
func (g *graph) pieces(label, separator string) []string {
	if g.Fail(g.Keep(64 + float64(len(label)) + 48*float64(strings.Count(label, separator)))); g.Err() != nil {
		return nil
	}
	return strings.Split(label, separator)
}

func (g *graph) addTransitions(d dialect, texts [][]string) {
	meanings := make([][][2]int32, len(texts)) // the letters and outputs of each label
	for _, e := range g.edges {
		label := e.Letter
		for _, text := range texts[label][len(meanings[label]):] {
			letter, output := d.transition(int(e.Line), text)
			meaning := [2]int32{model.Epsilon}
			if letter != "" {
				meaning[0] = g.Letter(letter)
			}
			if g.Kind == model.Mealy {
				meaning[1] = g.Output(output)
			}
			if meanings[label] = append(meanings[label], meaning); g.Err() != nil {
				return
			}
		}
		for _, meaning := range meanings[label] {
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
		if n := &g.nodes[i]; !n.isStart {
			if all++; test(n) {
				passed++
			}
		}
	}
	return passed, all
}
