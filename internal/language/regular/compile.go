// Package regular compiles regular expressions into automata. Package pattern says what an
// expression means, and is the face that programs see.
//
// The text is parsed, the tree becomes an NFA with a program for each lookahead, characters
// that behave alike are grouped into columns, and the subset construction gives the DFA over
// those. docs/internals/patterns.md has the reasons.
package regular

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/base/letters"
	"github.com/randgen-go/randgen/internal/base/runes"
	"github.com/randgen-go/randgen/internal/language/paths"
)

// Any matches every word.
const Any = `(?s).*`

// A Request names the words that match all of some expressions. Its other fields mean what
// the options of package pattern do.
type Request struct {
	Expressions, Not, Classes []string
	Alphabet                  []rune
	ASCII, Bytes, Unicode     bool
	Search, Whole, NearMiss   bool
	MaxBytes, MaxLength       int64

	classes []runes.Set
	loosens bool // whether counts may be rewritten for words of up to MaxLength
}

// NewRequest returns a Request with the default limits.
func NewRequest(expressions ...string) Request {
	return Request{Expressions: expressions, MaxBytes: 1 << 30, MaxLength: math.MaxInt64}
}

// maxClasses is the most that fit maxStates, with a state for each subset.
const maxClasses = 16

func (r *Request) check() error {
	switch {
	case r.Alphabet != nil && len(r.Alphabet) == 0, slices.ContainsFunc(r.Alphabet, func(c rune) bool { return !utf8.ValidRune(c) }):
		return fmt.Errorf("%w: the alphabet is empty or not Unicode", randgen.ErrInvalid)
	case r.Bytes && slices.ContainsFunc(r.Alphabet, func(c rune) bool { return c > 0xFF }):
		return fmt.Errorf("%w: a character is a byte here, and the alphabet goes past 255", randgen.ErrInvalid)
	case len(r.Classes) > maxClasses:
		return fmt.Errorf("%w: there are %d classes, and at most %d are possible", randgen.ErrTooLarge, len(r.Classes), maxClasses)
	case r.MaxLength < 0:
		return fmt.Errorf("%w: the length %d is negative", randgen.ErrInvalid, r.MaxLength)
	case r.Search && r.Whole || r.Bytes && r.Unicode:
		return fmt.Errorf("%w: Search and Whole exclude each other, as do Bytes and Unicode", randgen.ErrInvalid)
	}
	return letters.Distinct(r.Alphabet)
}

// universe returns what "." and negated classes range over.
func (r *Request) universe() runes.Set {
	switch {
	case r.Alphabet != nil:
		return setOf(r.Alphabet)
	case r.classes != nil:
		return runes.Joined(slices.Concat(r.classes...))
	case r.Bytes:
		return allBytes
	}
	return printableASCII
}

// allowed returns the characters that a word may hold at all. Those of a near miss
// need not be of a class.
func (r *Request) allowed() runes.Set {
	allowed := scalars
	if r.ASCII {
		allowed = ascii
	} else if r.Bytes {
		allowed = allBytes
	}
	if r.classes == nil {
		return allowed
	}
	spans := slices.Concat(r.classes...)
	if r.NearMiss {
		spans = append(spans, r.universe()...)
	}
	return runes.Joined(spans).Intersect(allowed)
}

// Compile returns the Pattern of a request.
func Compile(ctx context.Context, r Request) (*Pattern, error) {
	exact, err := build(ctx, r)
	if err == nil {
		return exact.UpTo(ctx, r.MaxLength)
	}
	// The DFA decides which word a seed gives, so the choice must not depend on memory.
	if r.MaxLength == math.MaxInt64 || !errors.Is(err, randgen.ErrTooLarge) || errors.Is(err, ErrMemory) {
		return nil, err
	}
	r.loosens = true
	return build(ctx, r)
}

// quickTable is the size, in states times lengths, of a table that takes about a second.
const quickTable = 1 << 25

// UpTo returns a Pattern with the same words of up to a length. If the table to draw those
// is large, it drops the counts that make no difference to them.
func (p *Pattern) UpTo(ctx context.Context, length int64) (*Pattern, error) {
	if length == math.MaxInt64 || length <= int64(quickTable/p.columns.States) {
		return p, nil
	}
	r := p.request
	r.MaxLength, r.loosens = length, true
	loose, err := build(ctx, r)
	if !errors.Is(err, ErrMemory) && (err != nil || loose.columns.States >= p.columns.States) {
		return p, ctx.Err()
	}
	return loose, err
}

// A compilation is what both the DFA and the NFA of an expression are made from.
type compilation struct {
	request  *Request
	work     *work
	programs *programs
	columns  *columns
}

func prepare(ctx context.Context, request Request) (*compilation, error) {
	r := &request
	r.classes = nil
	if err := r.check(); err != nil {
		return nil, err
	}
	w := &work{ctx: ctx, maxBytes: r.MaxBytes}
	for _, text := range r.Classes {
		class, err := parseClass(text, r, w)
		if err != nil {
			return nil, err
		}
		r.classes = append(r.classes, class)
	}
	programs, err := compile(r, w)
	if err != nil {
		return nil, err
	}
	columns, err := newColumns(programs.all(), r, w)
	return &compilation{r, w, programs, columns}, err
}

// pattern returns a Pattern that has the characters of the columns in use, and no DFA yet.
func (c *compilation) pattern(used []bool) *Pattern {
	ranges := slices.DeleteFunc(c.columns.ranges, func(r paths.Run) bool { return !used[r.Column] })
	return &Pattern{ranges: ranges, request: *c.request, loosened: c.programs.loosened, branchLength: c.programs.branchLength}
}

func build(ctx context.Context, r Request) (*Pattern, error) {
	c, err := prepare(ctx, r)
	if err != nil {
		return nil, err
	}
	a, err := c.programs.automaton(c.columns, c.work)
	if err != nil {
		return nil, err
	}
	used := make([]bool, a.Letters)
	for cell, target := range a.Transitions {
		used[cell%a.Letters] = used[cell%a.Letters] || target != dfa.None
	}
	p := c.pattern(used)
	p.columns = a
	return p, nil
}

// automaton returns the minimal DFA of the request. A near miss must fail the pattern
// as Go reads it, and not just for a character that "." does not range over here.
func (p *programs) automaton(c *columns, w *work) (*dfa.Automaton, error) {
	ahead, err := newConditions(p.lookaheads, c, w)
	if err != nil {
		return nil, err
	}
	a, err := newThreads(p.main, ahead, false).automaton()
	if err != nil || p.wide == nil {
		return a, err
	}
	judge, err := newThreads(p.wide, ahead, false).automaton()
	if err != nil {
		return nil, err
	}
	return nearMisses(a, judge, c.alphabet, w)
}
