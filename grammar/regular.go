package grammar

import (
	"context"
	"fmt"
	"regexp/syntax"
	"slices"
	"strconv"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/grammar/internal/form"
	"github.com/randgen-go/randgen/grammar/internal/graph"
	"github.com/randgen-go/randgen/internal/base/runes"
	"github.com/randgen-go/randgen/internal/language/regular"
	"github.com/randgen-go/randgen/nfa"
	"github.com/randgen-go/randgen/pattern"
)

// FromPattern returns the grammar of a regular expression, which means what it does to
// [pattern.Compile]. Its choices are those of the expression or, if it has a lookahead, an
// assertion inside or further conditions, the transitions of its DFA. A near miss fails the
// expression even where "." and negations match all that they do in Go.
func FromPattern(ctx context.Context, expression string, options ...pattern.Option) (*Grammar, error) {
	r := regular.NewRequest(expression)
	for _, option := range options {
		option(&r)
	}
	words, wide, err := regular.Outlines(ctx, r)
	if err != nil {
		return nil, err
	}
	var graphs []*graph.Graph
	for _, outline := range []regular.Outline{words, wide} {
		source := &form.Grammar{Bytes: r.Bytes}
		if outline.Tree != nil {
			source.Rules = []form.Rule{{Body: fromTree(outline.Tree)}}
		} else {
			source.Rules = fromColumns(outline.Pattern)
		}
		g, err := graph.New(source, "", nil)
		if err != nil {
			return nil, err
		}
		graphs = append(graphs, g)
	}
	return newGrammar(graphs[0], graphs[1]), nil
}

func fromTree(tree *syntax.Regexp) *form.Node {
	n := &form.Node{Op: form.Sequence}
	for _, sub := range tree.Sub {
		n.Items = append(n.Items, fromTree(sub))
	}
	switch tree.Op {
	case syntax.OpAlternate:
		n.Op = form.Choice
	case syntax.OpRepeat:
		n.Op, n.Min, n.Max = form.Repeat, tree.Min, tree.Max
	case syntax.OpLiteral:
		n.Op, n.Text = form.Literal, string(tree.Rune)
	case syntax.OpCharClass:
		n.Op = form.Class
		for pair := range slices.Chunk(tree.Rune, 2) {
			n.Set = append(n.Set, runes.Range{First: pair[0], Last: pair[1]})
		}
	}
	return n
}

// stateRules has a rule without a name to start from, and then one for each state.
type stateRules []form.Rule

func newStateRules(accepting []bool) stateRules {
	rules := stateRules{{Body: &form.Node{Op: form.Choice}}}
	for state, accepts := range accepting {
		body := &form.Node{Op: form.Choice}
		if accepts {
			body.Items = []*form.Node{{Op: form.Sequence}}
		}
		rules = append(rules, form.Rule{Name: strconv.Itoa(state), Body: body, Auxiliary: true})
	}
	return rules
}

// beforeStart stands for the first rule where a state is asked for.
const beforeStart = -1

// connect adds a way from a state to a state, which reads some nodes.
func (rules stateRules) connect(from, to int, reads ...*form.Node) {
	body := rules[from+1].Body
	body.Items = append(body.Items, form.Join(form.Sequence, append(reads, &form.Node{Op: form.Call, Text: rules[to+1].Name})...))
}

// fromColumns gives the characters that lead from one state to one other a class.
func fromColumns(p *regular.Pattern) []form.Rule {
	a := p.Columns()
	rules := newStateRules(a.Accepting)
	rules.connect(beforeStart, a.Initial)
	for state := range a.States {
		classes := map[int]*form.Node{}
		for _, r := range p.Ranges() {
			target := a.Step(state, r.Column)
			if target == dfa.None {
				continue
			}
			if classes[target] == nil {
				classes[target] = &form.Node{Op: form.Class}
				rules.connect(state, target, classes[target])
			}
			class := classes[target]
			last := len(class.Set) - 1
			if last >= 0 && class.Set[last].Last+1 == r.First {
				class.Set[last].Last = r.Last
			} else {
				class.Set = append(class.Set, runes.Range{First: r.First, Last: r.Last})
			}
		}
	}
	return rules
}

// FromAutomaton returns the grammar of an acceptor, whose choices are its edges and its
// accepting states. A word is the names of its letters, with a separator between them. For a
// DFA, see [nfa.FromDFA].
func FromAutomaton(a *nfa.Automaton, separator string) (*Grammar, error) {
	a, err := a.Trim()
	if err != nil {
		return nil, err
	}
	if len(a.Edges) > graph.MaxParts/4 {
		return nil, fmt.Errorf("%w: a corpus is made from at most %d transitions", randgen.ErrTooLarge, graph.MaxParts/4)
	}
	source := &form.Grammar{Bytes: !utf8.ValidString(separator) || slices.ContainsFunc(a.Alphabet, func(name string) bool { return !utf8.ValidString(name) })}
	literal := func(text string) *form.Node {
		if source.Bytes {
			text, _ = charmap.ISO8859_1.NewDecoder().String(text) // which has a character for each byte
		}
		return &form.Node{Op: form.Literal, Text: text}
	}
	rules := newStateRules(a.Accepting)
	for _, e := range a.Edges {
		if e.Letter == nfa.Epsilon {
			rules.connect(int(e.From), int(e.To))
		} else {
			rules.connect(int(e.From), int(e.To), literal(separator+a.Letter(int(e.Letter))))
		}
	}
	if separator == "" {
		for _, state := range a.Initial {
			rules.connect(beforeStart, state)
		}
	} else {
		rules.connectFirstLetters(a, literal)
	}
	source.Rules = rules
	g, err := graph.New(source, "", nil)
	if err != nil {
		return nil, err
	}
	return newGrammar(g, g), nil
}

// connectFirstLetters starts a word with a letter that has no separator before it.
func (rules stateRules) connectFirstLetters(a *nfa.Automaton, literal func(string) *form.Node) {
	edges := make([][]nfa.Edge, a.States)
	for _, e := range a.Edges {
		edges[e.From] = append(edges[e.From], e)
	}
	seen, queue := make([]bool, a.States), slices.Clone(a.Initial)
	for i := 0; i < len(queue); i++ {
		state := queue[i]
		if seen[state] {
			continue
		}
		seen[state] = true
		if a.Accepting[state] {
			rules[0].Body.Items = append(rules[0].Body.Items, &form.Node{Op: form.Sequence})
		}
		for _, e := range edges[state] {
			if e.Letter == nfa.Epsilon {
				queue = append(queue, int(e.To))
			} else {
				rules.connect(beforeStart, int(e.To), literal(a.Letter(int(e.Letter))))
			}
		}
	}
}
