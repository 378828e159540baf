// Package antlr reads grammars of ANTLR 4, and cuts texts into tokens as their lexers do.
//
// The rules of the parser are taken as a context-free grammar over tokens. Precedence,
// associativity and non-greedy loops only choose among the trees of a word there, so they are
// dropped. The rules of the lexer serve twice: as nodes, from which the walk spells tokens, and
// as an automaton, which says what a text's tokens really are.
//
// ANTLR's own reader is in Java, and its runtime for Go takes only the tables that the reader
// writes, so neither is used.
package antlr

import (
	"cmp"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/grammar/internal/form"
	"github.com/randgen-go/randgen/internal/base/runes"
)

// maxParts bounds what a short text can multiply: the ranges of all sets, and the tokens of all
// wildcards.
const maxParts = 2_000_000

func (e *expr) tooManyParts() error {
	return e.TooLargef("the sets and wildcards of the grammar have over %d parts", maxParts)
}

// Read reads a combined grammar, or a lexer and a parser in any order. It calls load for a file
// that they import or name as their tokenVocab, unless that is among them.
func Read(sources []form.File, load func(name string) (form.File, error)) (*form.Grammar, error) {
	s := shelf{files: map[string]*file{}, load: load}
	parserFile, lexerFile, err := s.open(sources)
	if err != nil {
		return nil, err
	}
	v, err := newVocabulary(lexerFile, parserFile)
	if err != nil {
		return nil, err
	}
	g := &form.Grammar{Lexer: v.lexer, Gap: v.gap}
	for _, r := range parserFile.rules {
		if !isTokenName(r.name) {
			g.Rules = append(g.Rules, form.Rule{Name: r.name, Place: r.Place, Body: v.parserNode(r.body, r)})
		}
	}
	g.Rules = append(g.Rules, v.rules...)
	return g, nil
}

// A shelf holds the files that have been read, by the names of their grammars.
type shelf struct {
	files map[string]*file
	load  func(name string) (form.File, error)
}

// open returns the files of the parser and the lexer, with their imports. A combined grammar is both.
func (s shelf) open(sources []form.File) (parserFile, lexerFile *file, err error) {
	roots, err := s.roots(sources)
	if err != nil {
		return nil, nil, err
	}
	for _, f := range roots {
		slot := &parserFile
		if f.role == "lexer" {
			slot = &lexerFile
		}
		if *slot != nil {
			return nil, nil, f.Errorf("%.60s and %.60s are separate grammars; name one, or one lexer and one parser", (*slot).name, f.name)
		}
		*slot, err = s.withImports(f)
		if err != nil {
			return nil, nil, err
		}
	}
	if parserFile == nil {
		return nil, nil, lexerFile.Errorf("%.60s is only a lexer; name the file of its parser too", lexerFile.name)
	}
	vocabulary, hasVocabulary := parserFile.options["tokenVocab"]
	hasTokens := slices.ContainsFunc(parserFile.rules, func(r *rule) bool { return isTokenName(r.name) })
	switch {
	case hasTokens && lexerFile != nil:
		return nil, nil, lexerFile.Errorf("%.60s has a lexer of its own; name it without %.60s", parserFile.name, lexerFile.name)
	case lexerFile != nil:
		return parserFile, lexerFile, nil
	case hasVocabulary && !hasTokens:
		lexerFile, err = s.find(vocabulary)
		if err != nil {
			return nil, nil, err
		}
		lexerFile, err = s.withImports(lexerFile)
		return parserFile, lexerFile, err
	case parserFile.role == "parser" && !hasTokens:
		return nil, nil, parserFile.Errorf("%.60s is only a parser, and has no tokenVocab; name the file of its lexer too", parserFile.name)
	}
	return parserFile, parserFile, nil
}

// roots reads the sources, and returns those that no other imports, or else the first.
func (s shelf) roots(sources []form.File) ([]*file, error) {
	var files []*file
	imported := map[string]bool{}
	for i, source := range sources {
		if slices.Contains(sources[:i], source) {
			continue
		}
		f, err := parse(source)
		if err != nil {
			return nil, err
		}
		files, s.files[f.name] = append(files, f), f
		for _, name := range f.imports {
			imported[name.text] = true
		}
	}
	roots := slices.DeleteFunc(slices.Clone(files), func(f *file) bool { return imported[f.name] })
	if len(roots) == 0 {
		return files[:1], nil
	}
	return roots, nil
}

func (s shelf) find(l lexeme) (*file, error) {
	name := strings.Trim(l.text, "'")
	if s.files[name] != nil {
		return s.files[name], nil
	}
	source, err := s.load(name + ".g4")
	if err != nil {
		return nil, l.Errorf("the grammar %.60s is needed; name its file too (%v)", name, err)
	}
	s.files[name], err = parse(source)
	return s.files[name], err
}

// withImports returns a file with all that it imports, depth first. The first rule of a name
// hides the others, and only the root's options count.
func (s shelf) withImports(root *file) (*file, error) {
	whole := &file{Place: root.Place, name: root.name, role: root.role, options: root.options}
	seen, defined := map[*file]bool{}, map[string]bool{}
	for stack := []*file{root}; len(stack) > 0; {
		f := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[f] {
			continue
		}
		seen[f] = true
		lines := map[string]int{}
		for _, r := range f.rules {
			if lines[r.name] > 0 {
				return nil, r.Errorf("the rule %.60s is defined on line %d too; join the two with |", r.name, lines[r.name])
			}
			if !defined[r.name] {
				whole.rules = append(whole.rules, r)
			}
			lines[r.name], defined[r.name] = r.Line, true
		}
		whole.tokens = append(whole.tokens, f.tokens...)
		whole.members = append(whole.members, f.members...)
		whole.modes = append(whole.modes, f.modes...)
		for _, name := range slices.Backward(f.imports) {
			imported, err := s.find(name)
			if err != nil {
				return nil, err
			}
			stack = append(stack, imported)
		}
	}
	return whole, nil
}

// translate returns the node of an expression, given how to translate its leaves.
func translate(e *expr, leaf func(*expr) *form.Node, lazy map[*form.Node]bool) *form.Node {
	n := &form.Node{Place: e.Place, Min: e.min, Max: e.max}
	switch e.op {
	case sequence:
		n.Op = form.Sequence
	case choice:
		n.Op = form.Choice
	case loop:
		n.Op = form.Repeat
	case broken:
		n.Op, n.Err = form.Fault, e.err
	default:
		return leaf(e)
	}
	for _, item := range e.items {
		n.Items = append(n.Items, translate(item, leaf, lazy))
	}
	if e.op == choice {
		n.Items = joinClasses(n.Items)
	}
	if (e.op == sequence || e.op == choice) && len(n.Items) == 1 {
		return n.Items[0]
	}
	if e.isLazy {
		lazy[n] = true
	}
	return n
}

// joinClasses makes one class of each run of alternatives that are single characters. Some
// grammars list all letters of Unicode in that way.
func joinClasses(alternatives []*form.Node) (joined []*form.Node) {
	for len(alternatives) > 0 {
		n, ranges, run := alternatives[0], runes.Set{}, 0
		for ; run < len(alternatives) && alternatives[run].Op == form.Class; run++ {
			ranges = append(ranges, alternatives[run].Set...)
		}
		if run > 1 {
			n = &form.Node{Op: form.Class, Place: n.Place, Set: runes.NewSet(ranges...)}
		}
		joined, alternatives = append(joined, n), alternatives[max(run, 1):]
	}
	return joined
}

func fault(err error) *form.Node { return &form.Node{Op: form.Fault, Err: err} }

func call(name string, at form.Place) *form.Node {
	return &form.Node{Op: form.Call, Place: at, Text: name}
}

// parserNode translates a part of a parser's rule.
func (v *vocabulary) parserNode(body *expr, r *rule) *form.Node {
	return translate(body, func(e *expr) *form.Node {
		switch {
		case e.op == action, e.op == predicate:
			return spellCode(e, r)
		case e.op == wildcard, e.op == not:
			return v.anyBut(e)
		case e.op == reference && !isTokenName(e.text):
			return call(e.text, e.Place)
		}
		return v.token(e)
	}, v.lazy)
}

// token returns the node of a token's name or literal.
func (v *vocabulary) token(e *expr) *form.Node {
	kind, isDefined := v.kinds[e.text]
	superClass, hasSuperClass := v.source.options["superClass"]
	switch {
	case e.op != reference && e.op != literal, e.op == reference && !isTokenName(e.text):
		return fault(e.Errorf("expected the name or the literal of a token, but found %.30q; sets and ranges belong in lexer rules", e.text))
	case e.text == "EOF":
		return &form.Node{Op: form.End, Place: e.Place}
	case !isDefined && e.op == literal:
		return fault(e.Errorf("no rule of the lexer is just %.60s; add one", e.text))
	case !isDefined && v.bodies[e.text] != nil:
		return fault(e.Errorf("%.60s is a fragment, which the parser never sees; remove the word fragment", e.text))
	case !isDefined:
		return call(e.text, e.Place)
	case hasSuperClass && !v.hasRule[kind]:
		return fault(e.Errorf("the token %.60s comes from the code of %.60s, which cannot be honoured; give it a rule", e.text, superClass.text))
	}
	return v.tokens[kind]
}

// anyBut returns the node of a wildcard or a negation.
func (v *vocabulary) anyBut(e *expr) *form.Node {
	v.parts += len(v.tokens)
	if v.parts > maxParts {
		return fault(e.tooManyParts())
	}
	var firstFault *form.Node
	excluded := map[*form.Node]bool{}
	e.visit(func(part *expr) {
		if part == e || part.op == choice || part.op == sequence && len(part.items) == 1 {
			return
		}
		n := v.token(part)
		excluded[n] = true
		if n.Op == form.Fault || n.Op == form.Call {
			firstFault = cmp.Or(firstFault, n)
		}
	})
	n := &form.Node{Op: form.Choice, Place: e.Place, Wildcard: true}
	for _, token := range v.tokens {
		if token.Op == form.Token && !excluded[token] {
			n.Items = append(n.Items, token)
		}
	}
	return cmp.Or(firstFault, n)
}
