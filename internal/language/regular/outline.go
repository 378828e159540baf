package regular

import (
	"context"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/internal/base/runes"
	"github.com/randgen-go/randgen/internal/text/lexeme"
)

// An Outline is a language in a form that shows its branches: the tree of the expression if
// that says all, and otherwise a DFA.
type Outline struct {
	// Tree has only classes, literals that keep their case, empty matches, sequences,
	// alternatives and repeats.
	Tree    *syntax.Regexp
	Pattern *Pattern
}

// Outlines returns the words of a request, and the wider language that a near miss must be
// outside of, in which "." and negations mean what they do in Go.
func Outlines(ctx context.Context, r Request) (words, wide Outline, err error) {
	if r.NearMiss {
		words.Pattern, err = build(ctx, r)
		return words, words, err
	}
	judged := r
	judged.NearMiss = true
	c, err := prepare(ctx, judged)
	if err != nil {
		return words, wide, err
	}
	if len(r.Expressions) == 1 && len(r.Classes) == 0 && len(c.programs.lookaheads) == 0 {
		words.Tree, wide.Tree = c.tree(true), c.tree(false)
		if words.Tree != nil && wide.Tree != nil {
			return words, wide, nil
		}
	}
	words = Outline{}
	words.Pattern, err = build(ctx, r)
	if err != nil {
		return words, wide, err
	}
	c.programs.main, c.programs.wide = c.programs.wide, nil
	judge := c.pattern(slices.Repeat([]bool{true}, len(c.columns.kind)))
	judge.columns, err = c.programs.automaton(c.columns, c.work)
	return words, Outline{Pattern: judge}, err
}

// tree returns the tree of the one expression, or nil if it has an assertion that may fail.
func (c *compilation) tree(isNarrow bool) *syntax.Regexp {
	// An empty group in each alternative keeps Go's parser from merging them.
	var text strings.Builder
	for _, l := range lexeme.Split(c.request.Expressions[0]) {
		text.WriteString(l.Text)
		if l.Text == "|" {
			text.WriteString("()")
		}
	}
	reader := &compiler{request: c.request, work: c.work}
	tree, err := reader.read(text.String(), inWord, false)
	if err != nil {
		return nil // past a limit, by those groups
	}
	for _, n := range reader.negations {
		narrow := fromPairs(n.class.Rune).Intersect(runes.Joined(slices.Concat(c.request.universe(), n.named)))
		if isNarrow && (len(narrow) > 0 || c.request.Alphabet != nil) {
			n.class.Rune = toPairs(narrow)
		}
	}
	return plainTree(tree, c.request.allowed(), true, true)
}

// plainTree returns a copy of a tree with the parts that [Outline] names, or nil. An anchor
// holds if nothing can come before it, or after it.
func plainTree(tree *syntax.Regexp, allowed runes.Set, isFirst, isLast bool) *syntax.Regexp {
	class := func(characters runes.Set) *syntax.Regexp {
		return &syntax.Regexp{Op: syntax.OpCharClass, Rune: toPairs(characters.Intersect(allowed))}
	}
	plain := &syntax.Regexp{Op: tree.Op}
	switch tree.Op {
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return class(charactersOf(tree))
	case syntax.OpNoMatch:
		return class(nil)
	case syntax.OpLiteral:
		if tree.Flags&syntax.FoldCase == 0 && !slices.ContainsFunc(tree.Rune, func(c rune) bool { return !allowed.Has(c) }) {
			return tree
		}
		plain.Op = syntax.OpConcat
		for i := range tree.Rune {
			plain.Sub = append(plain.Sub, class(fromRunes(tree.Rune[i:i+1], tree.Flags)))
		}
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		plain.Op = syntax.OpRepeat
		plain.Min, plain.Max = counts(tree)
		isFirst, isLast = isFirst && plain.Max == 1, isLast && plain.Max == 1
	case syntax.OpConcat, syntax.OpAlternate, syntax.OpEmptyMatch:
	default:
		holds := isFirst && (tree.Op == syntax.OpBeginText || tree.Op == syntax.OpBeginLine) ||
			isLast && (tree.Op == syntax.OpEndText || tree.Op == syntax.OpEndLine)
		if !holds {
			return nil
		}
		plain.Op = syntax.OpEmptyMatch
	}
	for i, sub := range tree.Sub {
		isAlone := tree.Op != syntax.OpConcat
		isEmpty := func(t *syntax.Regexp) bool { return t.Op == syntax.OpEmptyMatch }
		sub = plainTree(sub, allowed, isFirst && (isAlone || i == 0 || i == 1 && isEmpty(plain.Sub[0])), isLast && (isAlone || i == len(tree.Sub)-1))
		if sub == nil {
			return nil
		}
		plain.Sub = append(plain.Sub, sub)
	}
	return plain
}
