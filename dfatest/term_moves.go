package dfatest

import "slices"

func (c patternDomain) operandMoves() []move[[]*term] {
	return []move[[]*term]{each(hoistings), together(hoistings), each(c.plainerTerms), together(c.plainerTerms)}
}

func (c patternDomain) detours() []move[[]*term] { return []move[[]*term]{each(hoistings)} }

// with returns t with another term at a place of [term.all].
func (t *term) with(place int, other *term) *term {
	if place == 0 {
		return other
	}
	changed := *t
	changed.parts = slices.Clone(t.parts)
	place--
	for i, part := range t.parts {
		size := len(part.all())
		if place < size {
			changed.parts[i] = part.with(place, other)
			break
		}
		place -= size
	}
	return &changed
}

// hoistings replace a term by any term within it.
func hoistings(t *term) family[*term] {
	terms := t.all()
	return grid(len(terms), len(terms), func(place, inner int) *term {
		if inner <= place || inner >= place+len(terms[place].all()) {
			return nil
		}
		return t.with(place, terms[inner])
	})
}

// plainerTerms replace a term by a letter or the empty word, or change its top alone.
func (c patternDomain) plainerTerms(t *term) family[*term] {
	terms, letters := t.all(), min(c.letters, lowLabels)
	return grid(len(terms), letters+2+len(c.repeats), func(place, way int) *term {
		switch old := terms[place]; {
		case way < letters:
			return t.with(place, letterTerm(way))
		case way == letters:
			return t.with(place, &term{form: formEmpty})
		case way == letters+1 && len(old.parts) == 2:
			return t.with(place, &term{form: old.form, parts: []*term{old.parts[1], old.parts[0]}})
		case way > letters+1 && len(old.parts) == 1:
			return t.with(place, repeated(c.repeats[way-letters-2], old.parts[0]))
		case way > letters && way-letters <= len(old.letters) && len(old.letters) > 1:
			return t.with(place, &term{form: old.form, letters: cut(old.letters, span{way - letters - 1, way - letters})})
		}
		return nil
	})
}
