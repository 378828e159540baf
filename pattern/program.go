package pattern

import (
	"fmt"
	"regexp/syntax"
	"unicode"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/lexeme"
)

// A program is an NFA. Its only captures are empty ones that stand for lookaheads,
// and have their numbers.
type program struct {
	*syntax.Prog
	reads [][]int32 // for each instruction, the columns that it takes
}

// A lookahead holds where the rest of the word begins with a match of its body or,
// if it is negated, with none.
type lookahead struct {
	body    *program
	negated bool
}

// programs is what the expressions of a request compile to.
type programs struct {
	main       *program
	lookaheads []lookahead // each after those within it
	// For near misses, the main program with "." and negations as wide as in Go.
	wide *program
}

func (p *programs) all() []*program {
	all := []*program{p.main}
	if p.wide != nil {
		all = append(all, p.wide)
	}
	for _, l := range p.lookaheads {
		all = append(all, l.body)
	}
	return all
}

// A compiler turns marked expressions into programs.
type compiler struct {
	programs
	bytes     bool
	budget    *budget
	parts     int              // of all programs so far
	negations []*syntax.Regexp // those inWord
}

// A scope says what "." and negations stand for. They are narrowed only where they give a
// word its characters: (?!.*b) must see a b that comes after an é.
type scope int

const (
	inWord      scope = iota // those of the universe
	inNot                    // all that they do in Go
	inLookahead              // the same, but "." ends at every line end of JavaScript, as Go has no lookahead
)

// withinLine holds what "." matches in JavaScript.
var withinLine = set{{0, '\n' - 1}, {'\n' + 1, '\r' - 1}, {'\r' + 1, 0x2027}, {0x202A, unicode.MaxRune}}

func compile(expression string, r *request, b *budget) (_ *programs, err error) {
	c := &compiler{bytes: r.bytes, budget: b}
	whole := &syntax.Regexp{Op: syntax.OpConcat}
	for _, excluded := range r.excluded { // Not(x) is (?!x\z)
		body, err := c.read(excluded, inNot)
		if err != nil {
			return nil, fmt.Errorf("%w (in a pattern that must not match)", err)
		}
		not, err := c.lookahead(&syntax.Regexp{Op: syntax.OpConcat, Sub: []*syntax.Regexp{body, {Op: syntax.OpEndText}}}, true)
		if err != nil {
			return nil, err
		}
		whole.Sub = append(whole.Sub, not)
	}
	tree, err := c.read(expression, inWord)
	if err != nil {
		return nil, err
	}
	if whole.Sub = append(whole.Sub, tree); r.nearMiss {
		if c.wide, err = c.program(whole); err != nil {
			return nil, err
		}
	}
	universe := r.universe()
	for _, class := range c.negations {
		class.Rune = fromPairs(class.Rune).intersect(universe).pairs()
		if err := b.spend(len(universe), 8*len(class.Rune)); err != nil {
			return nil, err
		}
	}
	c.main, err = c.program(whole)
	return &c.programs, err
}

func (c *compiler) read(expression string, s scope) (*syntax.Regexp, error) {
	m, err := parse(expression, c.bytes, c.budget)
	if err != nil {
		return nil, err
	}
	return c.unmark(m.tree, m.groups, s)
}

// unmark replaces each group by what it stands for.
func (c *compiler) unmark(tree *syntax.Regexp, groups []lexeme.Lexeme, s scope) (_ *syntax.Regexp, err error) {
	var opening lexeme.Lexeme
	if tree.Op == syntax.OpCapture {
		if opening = groups[tree.Cap-1]; opening.Kind == lexeme.Lookahead {
			s = inLookahead
		}
	}
	for i, sub := range tree.Sub {
		if tree.Sub[i], err = c.unmark(sub, groups, s); err != nil {
			return nil, err
		}
	}
	switch opening.Kind {
	case lexeme.Other:
		return tree, nil
	case lexeme.Capture:
		return tree.Sub[0], nil
	case lexeme.Lookahead:
		return c.lookahead(tree.Sub[0], opening.Negated)
	}
	characters := charactersOf(tree.Sub[0])
	if c.bytes {
		characters, err = bytesOf(opening, characters)
	} else if s == inLookahead && opening.Text == "." && tree.Sub[0].Op == syntax.OpAnyCharNotNL {
		characters = withinLine
	}
	class := &syntax.Regexp{Op: syntax.OpCharClass, Rune: characters.pairs()}
	if opening.Negated && s == inWord {
		c.negations = append(c.negations, class)
	}
	return class, err
}

// lookahead compiles a body, and returns the capture that stands for it.
func (c *compiler) lookahead(body *syntax.Regexp, negated bool) (*syntax.Regexp, error) {
	p, err := c.program(body)
	c.lookaheads = append(c.lookaheads, lookahead{p, negated})
	return &syntax.Regexp{Op: syntax.OpCapture, Cap: len(c.lookaheads) - 1, Sub: []*syntax.Regexp{{Op: syntax.OpEmptyMatch}}}, err
}

func (c *compiler) program(tree *syntax.Regexp) (*program, error) {
	size := instructions(tree)
	if c.parts += size; c.parts > maxInstructions {
		return nil, fmt.Errorf("%w: with its repeats written out, the pattern has over 500,000 parts", randgen.ErrTooLarge)
	}
	if err := c.budget.spend(size, 200*size); err != nil {
		return nil, err
	}
	p, err := syntax.Compile(tree.Simplify())
	return &program{Prog: p}, err
}

// instructions bounds the size of a tree's program, or is above maxInstructions.
func instructions(tree *syntax.Regexp) int {
	size := int64(1)
	if tree.Op == syntax.OpLiteral {
		size = int64(len(tree.Rune))
	}
	for _, sub := range tree.Sub {
		size += 1 + int64(instructions(sub))
	}
	if tree.Op == syntax.OpRepeat {
		size *= int64(max(tree.Min, tree.Max, 1))
	}
	return int(min(size, maxInstructions+1))
}
