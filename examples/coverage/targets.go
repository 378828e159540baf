package main

import (
	"go/parser"
	"go/token"
	"regexp/syntax"
	"strings"
)

// A target is a parser with its dictionary.
type target struct {
	name   string // its package
	tokens []string
	sep    string
	parse  func(text string) error
}

// The first goes on after an error, and the second stops at it.
var targets = []target{
	{"go/parser", goTokens(), " ", func(text string) error {
		_, err := parser.ParseFile(token.NewFileSet(), "", "package p; func f() { "+text+" }", parser.AllErrors|parser.SkipObjectResolution)
		return err
	}},
	{"regexp/syntax", strings.Fields(regexpTokens), "", func(text string) error {
		_, err := syntax.Parse(text, syntax.Perl)
		return err
	}},
}

// goTokens returns every keyword and operator, two names, and a literal of each kind.
func goTokens() []string {
	tokens := []string{"x", "_", "1", "1.5", "2i", "'c'", `"s"`}
	for t := range token.TILDE + 1 {
		if t.IsKeyword() || t.IsOperator() {
			tokens = append(tokens, t.String())
		}
	}
	return tokens
}

const regexpTokens = `a b Z é 0 . ^ $ | * + ? ( ) (?: (?i) (?s) (?m) (?U) (?-i: (?P<n> [ [^ ] - {2} {1,} {0,3} { } ,
	\d \W \s \b \B \A \z \pL \p{Greek} \PN [:alpha:] [:^digit:] \Q \E \x41 \x{3b1} \101 \n \.`
