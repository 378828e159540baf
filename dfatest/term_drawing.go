package dfatest

import (
	"slices"
	"strings"
)

func (c patternDomain) draw(d dice, operands int, share float64) ([]*term, origin, error) {
	// As for NFAs, each input leaves out some of what the class has.
	c.config = new(*c.config)
	c.syntax = strings.Map(func(r rune) rune { return pick(d, r, r, r, -1) }, c.syntax)
	c.repeats = slices.DeleteFunc(slices.Clone(c.repeats), func(t term) bool { return !c.allows(&t) })
	a := c.grow(d, d.size(c.minStates, c.maxStates, share))
	if operands == 1 {
		return []*term{a}, shaped, nil
	}
	b := c.partner(d, a)
	if b == nil || b.leaves() < c.minStates || b.leaves() > c.maxStates {
		b = c.grow(d, d.size(c.minStates, c.maxStates, share))
	}
	return pick(d, []*term{a, b}, []*term{b, a}), shaped, nil
}

// grow returns a term with so many leaves.
func (c patternDomain) grow(d dice, leaves int) (t *term) {
	if leaves == 1 {
		t = letterTerm(d.IntN(c.letters))
		if other := (&term{form: pick(d, formEmpty, formClass, formClass, formDot, formExcept)}); d.oneIn(3) && c.allows(other) {
			if t = other; t.form == formClass || t.form == formExcept {
				for _, letter := range slices.Sorted(slices.Values(d.Perm(c.letters)[:d.between(1, min(c.letters, 6))])) {
					t.letters = append(t.letters, int32(letter))
				}
			}
		}
	} else {
		first := d.between(1, leaves-1)
		t = &term{form: pick(d, formRow, formRow, formRow, formChoice, formChoice), parts: []*term{c.grow(d, first), c.grow(d, leaves-first)}}
		if !c.allows(t) {
			t.form = formRow
		} else if d.oneIn(5) && 2*first == leaves { // parts that are alike invite a wrong simplification
			t.parts[1] = t.parts[0]
		}
	}
	for len(c.repeats) > 0 && d.oneIn(3) {
		// Signs come first in the list, and are the commonest.
		if outer := repeated(c.repeats[d.IntN(pick(d, len(c.repeats), min(len(c.repeats), 3)))], t); outer.unrolled() <= 4*leaves+4 {
			t = outer
		}
	}
	return t
}

// partner returns a term like t, or nil.
func (c patternDomain) partner(d dice, t *term) *term {
	place := d.IntN(len(t.all()))
	part := t.all()[place]
	switch way := d.IntN(6); {
	case way == 0:
		return t
	case way == 1:
		part = c.grow(d, part.leaves())
	case way == 2 && len(part.parts) == 2:
		part = &term{form: part.form, parts: []*term{part.parts[1], part.parts[0]}}
	case way == 2 || way == 3:
		part = &term{form: formChoice, parts: []*term{part, pick(d, part, c.grow(d, 1))}}
	case way == 4 && len(c.repeats) > 0:
		part = repeated(pick(d, c.repeats...), part)
	default:
		return nil
	}
	member, _ := c.intoClass(d.ctx, t.with(place, part), nil)
	return member
}
