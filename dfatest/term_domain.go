package dfatest

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/nfa"
)

// A patternDomain is a class of patterns.
type patternDomain struct {
	*config
	header  *nfa.Automaton // has the letters
	repeats []term         // those that the class has, without their parts
}

// mostLeaves keeps patterns to what a compiler's recursion can be expected to take.
const mostLeaves = 1000

func newPatternDomain(c *config, header *nfa.Automaton) (patternDomain, error) {
	d := patternDomain{config: c, header: header}
	if unknown := strings.Trim(c.syntax, DefaultSyntax+".^"); unknown != "" {
		return d, fmt.Errorf("%w: the syntax of patterns has %.1q, which is none of %s.^", randgen.ErrInvalid, unknown, DefaultSyntax)
	}
	if c.maxStates > mostLeaves {
		return d, fmt.Errorf("%w: a pattern may have up to %d letters, not %d", randgen.ErrTooLarge, mostLeaves, c.maxStates)
	}
	for letter := range header.Letters {
		name := header.Letter(letter)
		if r, size := utf8.DecodeRuneInString(name); size != len(name) || !unicode.IsGraphic(r) {
			return d, fmt.Errorf("%w: a letter of a pattern is one printable character, and %q is not", randgen.ErrFormat, name)
		}
	}
	for i, bounds := range [][2]int{{0, endless}, {0, 1}, {1, endless}, {0, 0}, {1, 1}, {2, 2}, {3, 3}, {0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}, {2, 4}, {0, endless}, {1, endless}, {2, endless}, {3, endless}} {
		t := term{form: formCount, least: bounds[0], most: bounds[1]}
		if i < 3 {
			t.form = formSign
		}
		if d.allows(&t) {
			d.repeats = append(d.repeats, t)
		}
	}
	return d, nil
}

// allows looks at the top of t alone.
func (c patternDomain) allows(t *term) bool {
	return strings.Contains(c.syntax, t.sign()) && (!c.acyclic || t.most != endless)
}

func (c patternDomain) intoClass(_ context.Context, t, _ *term) (*term, error) {
	if slices.ContainsFunc(t.all(), func(t *term) bool { return !c.allows(t) }) || t.unrolled() > 8*t.leaves()+8 {
		return nil, nil
	}
	return t, nil
}

func (c patternDomain) give(r *Request, t *term) {
	r.Patterns, r.Automata, r.patternSize = append(r.Patterns, t.text(c.header)), append(r.Automata, t.automaton(c.header)), r.patternSize+t.leaves()
}

// measureOperands puts fewer leaves first, then fewer terms, and then simpler ones.
func (patternDomain) measureOperands(in []*term) measure {
	m := make(measure, 2)
	for _, whole := range in {
		m[0] += int64(whole.leaves())
		for _, t := range whole.all() {
			m[1]++
			m = append(append(m, int64(t.form), int64(t.least), int64(t.most)), letterRows{}.measure(t.letters)...)
		}
	}
	return m
}

func letterTerm(letter int) *term { return &term{letters: []int32{int32(letter)}} }

func repeated(repeat term, t *term) *term {
	repeat.parts = []*term{t}
	return &repeat
}

// smallest lists the patterns by their numbers of terms, on the first two letters.
func (c patternDomain) smallest(operands, limit int) [][]*term {
	if c.minStates > 1 {
		return nil
	}
	return bySize(operands, limit, c.ofSize)
}

func (c patternDomain) ofSize(size int) iter.Seq[*term] {
	return func(yield func(*term) bool) {
		offer := func(t *term) bool {
			member, _ := c.intoClass(context.Background(), t, nil)
			return member == nil || t.leaves() > c.maxStates || yield(t)
		}
		if size == 1 {
			_ = offer(letterTerm(0)) && (c.letters == 1 || offer(letterTerm(1))) && offer(&term{form: formEmpty})
			return
		}
		for part := range c.ofSize(size - 1) {
			if slices.ContainsFunc(c.repeats, func(repeat term) bool { return !offer(repeated(repeat, part)) }) {
				return
			}
		}
		for first := 1; first < size-1; first++ {
			for a := range c.ofSize(first) {
				for b := range c.ofSize(size - 1 - first) {
					if !offer(&term{form: formRow, parts: []*term{a, b}}) || !offer(&term{form: formChoice, parts: []*term{a, b}}) {
						return
					}
				}
			}
		}
	}
}
