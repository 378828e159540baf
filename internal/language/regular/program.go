package regular

import (
	"fmt"
	"math"
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/runes"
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

	branchLength int64 // within which each branch of the main program is on some word
	loosened     bool  // whether a count was rewritten that makes no difference to short words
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
	request   *Request
	work      *work
	parts     int        // of all programs so far
	negations []negation // those inWord
}

// A negation is a class that keeps to the universe, and to the characters that it names.
type negation struct {
	class *syntax.Regexp
	named runes.Set
}

// A scope says what "." and negations stand for. They are narrowed only where they give a
// word its characters: (?!.*b) must see a b that comes after an é.
type scope int

const (
	inWord      scope = iota // those of the universe
	inCondition              // all that they do in Go
	inLookahead              // the same, but "." ends at every line end of JavaScript, as Go has no lookahead
)

// withinLine holds what "." matches in JavaScript.
var withinLine = runes.Set{{First: 0, Last: '\n' - 1}, {First: '\n' + 1, Last: '\r' - 1}, {First: '\r' + 1, Last: 0x2027}, {First: 0x202A, Last: unicode.MaxRune}}

func compile(r *Request, w *work) (_ *programs, err error) {
	c := &compiler{request: r, work: w}
	whole := &syntax.Regexp{Op: syntax.OpConcat}
	for _, excluded := range r.Not {
		not, err := c.condition(excluded, true)
		if err != nil {
			return nil, fmt.Errorf("%w (in a pattern that must not match)", err)
		}
		whole.Sub = append(whole.Sub, not)
	}
	// Of several expressions, one gives the word its characters, and all judge it.
	choice := &syntax.Regexp{Op: syntax.OpAlternate}
	for _, required := range r.Expressions {
		tree, err := c.read(required, inWord, r.NearMiss)
		if err != nil {
			return nil, err
		}
		choice.Sub = append(choice.Sub, tree)
		if len(r.Expressions) > 1 {
			and, err := c.condition(required, false)
			if err != nil {
				return nil, err
			}
			whole.Sub = append(whole.Sub, and)
		}
	}
	whole.Sub = append(whole.Sub, choice)
	c.branchLength = extents{}.of(whole).branches
	if r.NearMiss {
		if c.wide, err = c.program(whole); err != nil {
			return nil, err
		}
	}
	universe, isDefault := r.universe(), r.Alphabet == nil && r.classes == nil && !r.Bytes
	for _, n := range c.negations {
		reach := universe
		if len(n.named) > 0 {
			reach = runes.Joined(slices.Concat(universe, n.named))
		}
		characters := fromPairs(n.class.Rune)
		if isDefault && len(characters.Intersect(universe)) == 0 {
			continue // such as [^\x00-\x7f], which is written to ask for other characters
		}
		n.class.Rune = toPairs(characters.Intersect(reach))
		if err := w.spend(len(reach), 8*len(n.class.Rune)); err != nil {
			return nil, err
		}
	}
	c.main, err = c.program(whole)
	return &c.programs, err
}

// condition returns (?=x\z) for an expression x or, if it is negated, (?!x\z).
func (c *compiler) condition(expression string, negated bool) (*syntax.Regexp, error) {
	body, err := c.read(expression, inCondition, negated)
	if err != nil {
		return nil, err
	}
	return c.lookahead(&syntax.Regexp{Op: syntax.OpConcat, Sub: []*syntax.Regexp{body, {Op: syntax.OpEndText}}}, negated)
}

// read returns the tree of an expression. If words are to fail it, it must be clear which do.
func (c *compiler) read(expression string, s scope, toFail bool) (*syntax.Regexp, error) {
	r := c.request
	m, err := parse(expression, s, r, c.work)
	if err != nil {
		return nil, err
	}
	tree, err := c.unmark(m.tree, m.groups, s)
	switch {
	case err != nil:
		return nil, err
	case r.Search:
		return c.anywhere(tree, s), nil
	case toFail && !r.Whole:
		universe := r.universe()
		return tree, checkAnchors(expression, tree, !universe.Has('\n') && !universe.Has('\r'))
	}
	return tree, nil
}

// unmark replaces each group by what it stands for.
func (c *compiler) unmark(tree *syntax.Regexp, groups []group, s scope) (_ *syntax.Regexp, err error) {
	var opening group
	if tree.Op == syntax.OpCapture {
		opening = groups[tree.Cap-1]
		if opening.Kind == lexeme.Lookahead {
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
	if c.request.Bytes {
		characters = bytesOf(opening.Lexeme, characters)
	} else if s == inLookahead && opening.Text == "." && tree.Sub[0].Op == syntax.OpAnyCharNotNL {
		characters = withinLine
	}
	class := &syntax.Regexp{Op: syntax.OpCharClass, Rune: toPairs(characters)}
	if opening.Negated && s == inWord {
		c.negations = append(c.negations, negation{class, opening.named})
	}
	return class, nil
}

// lookahead compiles a body, and returns the capture that stands for it.
func (c *compiler) lookahead(body *syntax.Regexp, negated bool) (*syntax.Regexp, error) {
	p, err := c.program(body)
	c.lookaheads = append(c.lookaheads, lookahead{p, negated})
	return &syntax.Regexp{Op: syntax.OpCapture, Cap: len(c.lookaheads) - 1, Sub: []*syntax.Regexp{{Op: syntax.OpEmptyMatch}}}, err
}

func (c *compiler) program(tree *syntax.Regexp) (*program, error) {
	if r := c.request; r.loosens {
		room := min(r.MaxLength, beyondAll-2)
		if r.NearMiss {
			room++ // for the word from which a character is deleted
		}
		c.loosened = extents{}.loosen(tree, room) || c.loosened
	}
	size := instructions(tree)
	c.parts += size
	if c.parts > maxInstructions {
		return nil, fmt.Errorf("%w: with its repeats written out, the pattern has over 500,000 parts", randgen.ErrTooLarge)
	}
	if err := c.work.spend(size, 200*size); err != nil {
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

// counts returns the least and the most copies of a repeat, where -1 is any number.
func counts(repeat *syntax.Regexp) (least, most int) {
	switch repeat.Op {
	case syntax.OpStar:
		return 0, -1
	case syntax.OpPlus:
		return 1, -1
	case syntax.OpQuest:
		return 0, 1
	}
	return repeat.Min, repeat.Max
}

// An extent says how long the words of a tree are, if its assertions hold.
type extent struct {
	shortest int64
	branches int64 // within this length, each branch is on some word
}

// beyondAll is longer than any word, and two of it can be multiplied.
const beyondAll = math.MaxInt32

// extents remembers the extent of each node.
type extents map[*syntax.Regexp]extent

func (known extents) of(tree *syntax.Regexp) (e extent) {
	if e, found := known[tree]; found {
		return e
	}
	switch tree.Op {
	case syntax.OpLiteral:
		e = extent{int64(len(tree.Rune)), int64(len(tree.Rune))}
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		e = extent{1, 1}
	case syntax.OpConcat:
		for _, sub := range tree.Sub {
			part := known.of(sub)
			e = extent{e.shortest + part.shortest, max(e.branches+part.shortest, e.shortest+part.branches)}
		}
	case syntax.OpAlternate:
		e.shortest = beyondAll
		for _, sub := range tree.Sub {
			part := known.of(sub)
			e = extent{min(e.shortest, part.shortest), max(e.branches, part.branches)}
		}
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		if least, most := counts(tree); most != 0 {
			part := known.of(tree.Sub[0])
			e = extent{int64(least) * part.shortest, int64(max(least-1, 0))*part.shortest + part.branches}
		}
	}
	e = extent{min(e.shortest, beyondAll), min(e.branches, beyondAll)}
	known[tree] = e
	return e
}

// loosen rewrites the counts that make no difference to matches of up to room characters,
// and reports whether there were any. A bound that cannot be reached goes, and a repeat
// that cannot fit matches nothing.
func (known extents) loosen(tree *syntax.Regexp, room int64) (changed bool) {
	whole := known.of(tree).shortest
	if tree.Op == syntax.OpRepeat {
		// Copies that match nothing can be left out, so each further one takes a character.
		each := max(known.of(tree.Sub[0]).shortest, 1)
		switch {
		case whole > room:
			*tree = syntax.Regexp{Op: syntax.OpNoMatch}
			return true
		case tree.Max > max(tree.Min, 1) && (int64(tree.Max)+1)*each > room:
			tree.Max, changed = -1, true
		}
	}
	for _, sub := range tree.Sub {
		others := int64(0)
		if tree.Op != syntax.OpAlternate {
			others = max(whole-known.of(sub).shortest, 0)
		}
		changed = known.loosen(sub, room-others) || changed
	}
	return changed
}
