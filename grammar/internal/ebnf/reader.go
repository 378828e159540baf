// Package ebnf reads the notation of Go's specification.
//
// golang.org/x/exp/ebnf parses each production. The text is scanned here first, since
// that parser has no limit on nesting, prints some errors, and drops the comments that
// stand for prose.
package ebnf

import (
	"strconv"
	"strings"
	"sync"
	"text/scanner"
	"unicode"
	"unicode/utf8"

	"golang.org/x/exp/ebnf"

	"github.com/randgen-go/randgen/grammar/internal/form"
	"github.com/randgen-go/randgen/internal/base/lazy"
	"github.com/randgen-go/randgen/internal/base/runes"
)

// A production is the text of one, and what scanning it showed.
type production struct {
	form.Place
	name, text string
	calls      []*form.Node
	hasComment bool // between = and .
	err        error
}

// Read returns the productions of all files together.
func Read(files []form.File) *form.Grammar {
	g := &form.Grammar{}
	index := map[string]int{}
	for _, file := range files {
		for _, p := range split(file) {
			rule := form.Rule{Name: p.name, Place: p.Place, Body: p.body()}
			i, isKnown := index[p.name]
			if isKnown {
				err := p.Errorf("the production %.60s is defined twice, first on line %d; join the two with |", p.name, g.Rules[i].Line)
				g.Rules[i].Body = &form.Node{Op: form.Fault, Err: err, Items: []*form.Node{g.Rules[i].Body, rule.Body}}
				continue
			}
			index[p.name], g.Rules = len(g.Rules), append(g.Rules, rule)
		}
	}
	return g
}

type token struct {
	kind         rune
	text         string
	line, offset int
	afterComment bool
	complaint    string
}

func scan(text string) []token {
	var s scanner.Scanner
	var tokens []token
	var next token
	s.Init(strings.NewReader(text))
	s.Mode &^= scanner.SkipComments
	s.Error = func(_ *scanner.Scanner, message string) { next.complaint = message }
	for next.kind = s.Scan(); next.kind != scanner.EOF; next.kind = s.Scan() {
		if next.kind == scanner.Comment && next.complaint == "" {
			next.afterComment = true
			continue
		}
		next.text, next.line, next.offset = s.TokenText(), s.Line, s.Offset
		tokens, next = append(tokens, next), token{}
	}
	return tokens
}

// split cuts a file before each name that = follows, so that an error spoils one production.
func split(file form.File) []production {
	// Text that is copied from a web page has spaces that Go's scanner does not know.
	text := outsideStrings().ReplaceAllStringFunc(file.Text, func(match string) string {
		if match == "\u00a0" {
			return " "
		}
		return match
	})
	var productions []production
	for tokens := scan(text); len(tokens) > 0; {
		end := 1
		for end < len(tokens) && (end+1 == len(tokens) || tokens[end].kind != scanner.Ident || tokens[end+1].kind != '=') {
			end++
		}
		productions, tokens = append(productions, newProduction(file.Name, text, tokens[:end])), tokens[end:]
	}
	return productions
}

var outsideStrings = lazy.Regexp("//.*|/\\*(?s:.*?)\\*/|\"(?:\\\\.|[^\"\n])*\"|`[^`]*`|\u00a0")

func newProduction(file, text string, tokens []token) production {
	first, last := tokens[0], tokens[len(tokens)-1]
	p := production{Place: form.Place{File: file, Line: first.line}, name: first.text, hasComment: last.afterComment}
	p.text = text[first.offset : last.offset+len(last.text)]
	depth := 0
	for i, t := range tokens {
		place := form.Place{File: file, Line: t.line}
		switch t.kind {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth = max(depth-1, 0)
		case scanner.Ident:
			p.calls = append(p.calls, &form.Node{Op: form.Call, Place: place, Text: t.text})
		case scanner.Char:
			t.complaint = "a token has double quotes"
		case scanner.String:
			value, err := strconv.Unquote(t.text)
			if t.complaint == "" && (err != nil || !utf8.ValidString(value)) {
				t.complaint = `a token must be UTF-8; write a code point as in "\u00e9"`
			}
		case '.':
			if i+1 < len(tokens) && tokens[i+1].kind == '.' {
				t.complaint = `a range is written with one character, as in "a" … "z"`
			}
		}
		switch {
		case p.err != nil:
		case t.complaint != "":
			p.err = place.Errorf("at %#.40q, %s", t.text, t.complaint)
		case depth > form.MaxDepth:
			p.err = place.TooLargef("brackets are nested more than %d deep", form.MaxDepth)
		}
	}
	return p
}

// complaint matches the first error of ebnf.Parse.
var complaint = lazy.Regexp(`^(?:<input>:)?(\d+):\d+: (.*?)(?: \(and \d+ more errors\))?(?:\n|$)`)

func (p *production) body() *form.Node {
	if p.err != nil {
		return p.fault(p.err)
	}
	parsed, err := ebnf.Parse("", strings.NewReader(p.text))
	if err != nil {
		place, cause := p.Place, err.Error()
		match := complaint().FindStringSubmatch(cause)
		if match != nil {
			line, _ := strconv.Atoi(match[1])
			place.Line, cause = place.Line+line-1, strings.ReplaceAll(match[2], `""`, `"`)
		}
		return p.fault(place.Errorf("%.80s; a production is written Name = expression .", cause))
	}
	expression := parsed[p.name].Expr
	switch {
	case expression != nil:
		return p.convert(expression)
	case !p.hasComment:
		return &form.Node{Op: form.Sequence}
	case prose[p.name] != nil:
		return &form.Node{Op: form.Class, Place: p.Place, Set: prose[p.name]()}
	}
	return p.fault(p.Errorf("the production %.60s is only a comment in prose; write that in EBNF, or drop the comment for the empty word", p.name))
}

func (p *production) fault(err error) *form.Node {
	return &form.Node{Op: form.Fault, Err: err, Items: p.calls}
}

// prose holds the productions that Go's specification gives in comments.
var prose = map[string]func() runes.Set{
	"newline":        func() runes.Set { return only('\n') },
	"unicode_char":   func() runes.Set { return only('\n').Complement() },
	"unicode_letter": func() runes.Set { return runes.SetOf(unicode.Letter) },
	"unicode_digit":  func() runes.Set { return runes.SetOf(unicode.Nd) },
}

func (p *production) convert(e ebnf.Expression) *form.Node {
	n := &form.Node{Place: form.Place{File: p.File, Line: p.Line + e.Pos().Line - 1}}
	switch e := e.(type) {
	case ebnf.Alternative:
		n.Op, n.Items = form.Choice, p.convertAll(e...)
	case ebnf.Sequence:
		n.Op, n.Items = form.Sequence, p.convertAll(e...)
	case *ebnf.Group:
		return p.convert(e.Body)
	case *ebnf.Option:
		n.Op, n.Max, n.Items = form.Repeat, 1, p.convertAll(e.Body)
	case *ebnf.Repetition:
		n.Op, n.Max, n.Items = form.Repeat, form.Unbounded, p.convertAll(e.Body)
	case *ebnf.Name:
		n.Op, n.Text = form.Call, e.String
		if isLexical(e.String) {
			return p.token(n)
		}
	case *ebnf.Token:
		n.Op, n.Text = form.Literal, e.String
		if e.String != "" {
			return p.token(n)
		}
	case *ebnf.Range:
		first, last := []rune(e.Begin.String), []rune(e.End.String)
		if len(first) != 1 || len(last) != 1 || first[0] > last[0] {
			return p.fault(n.Errorf("%.20q … %.20q is no range; each end is one character, and the lesser comes first", e.Begin.String, e.End.String))
		}
		n.Op, n.Set = form.Class, runes.Set{{First: first[0], Last: last[0]}}
		return p.token(n)
	}
	return n
}

func (p *production) convertAll(expressions ...ebnf.Expression) []*form.Node {
	nodes := make([]*form.Node, len(expressions))
	for i, e := range expressions {
		nodes[i] = p.convert(e)
	}
	return nodes
}

func isLexical(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return !unicode.IsUpper(first)
}

// token lets white space come before a node, unless the production is lexical.
func (p *production) token(n *form.Node) *form.Node {
	if isLexical(p.name) {
		return n
	}
	return form.Join(form.Sequence, space(), n)
}

// space matches any run of Go's white space and comments.
var space = sync.OnceValue(func() *form.Node {
	class := func(set runes.Set) *form.Node { return &form.Node{Op: form.Class, Set: set} }
	text := func(text string) *form.Node { return &form.Node{Op: form.Literal, Text: text} }
	repeat := func(least int, items ...*form.Node) *form.Node {
		return &form.Node{Op: form.Repeat, Min: least, Max: form.Unbounded, Items: []*form.Node{form.Join(form.Sequence, items...)}}
	}
	line := form.Join(form.Sequence, text("//"), repeat(0, class(only('\n').Complement())), form.Join(form.Choice, text("\n"), &form.Node{Op: form.End}))
	toStars := form.Join(form.Sequence, repeat(0, class(only('*').Complement())), repeat(1, text("*")))
	block := form.Join(form.Sequence, text("/*"), toStars, repeat(0, class(only('*', '/').Complement()), toStars), text("/"))
	blank := class(only(' ', '\t', '\r', '\n'))
	return &form.Node{Op: form.Space, Items: []*form.Node{repeat(0, form.Join(form.Choice, blank, line, block))}}
})

func only(characters ...rune) runes.Set {
	var ranges []runes.Range
	for _, c := range characters {
		ranges = append(ranges, runes.Range{First: c, Last: c})
	}
	return runes.NewSet(ranges...)
}
