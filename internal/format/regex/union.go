package regex

import (
	"cmp"
	"slices"
)

const (
	// fewAlternatives are compared each with each.
	fewAlternatives = 16
	// comfortableDepth is how deep groups are nested only to save length.
	comfortableDepth = 24
)

// union returns the simplest form that it finds of x|y|...
func (a *algebra) union(parts ...*expr) *expr { return a.unionAt(0, parts) }

// unionAt is union within so many others whose common factors are being taken out.
func (a *algebra) unionAt(level int, parts []*expr) *expr {
	if len(parts) == 1 {
		return parts[0]
	}
	var list []*expr
	hasEmpty := false
	for _, part := range parts {
		if hasEmpty = hasEmpty || part.op == opEmpty || part.op == opOptional; part.op == opOptional {
			part = part.body()
		}
		if part.op != opEmpty {
			list = append(list, part.alternatives()...)
		}
	}
	plain := a.list(opUnion, inOrder(list))
	if plain.op == opUnion && plain.simplest == nil {
		plain.simplest = plain // in case the rules come back to it
		plain.simplest = a.simplifyUnion(level, slices.Clone(plain.subs))
	}
	if plain = cmp.Or(plain.simplest, plain); hasEmpty {
		return a.orEmpty(plain)
	}
	return plain
}

// inOrder drops repeats, and puts short alternatives first.
func inOrder(list []*expr) []*expr {
	slices.SortFunc(list, func(x, y *expr) int {
		return cmp.Or(cmp.Compare(x.length, y.length), cmp.Compare(x.text, y.text), cmp.Compare(x.id, y.id))
	})
	return slices.Compact(list)
}

// orEmpty is optional that lets one alternative take the empty word: (a+|b)? = a*|b.
func (a *algebra) orEmpty(e *expr) *expr {
	i := slices.IndexFunc(e.subs, func(sub *expr) bool { return sub.op == opPlus })
	if e.op != opUnion || e.nullable || i < 0 {
		return a.optional(e)
	}
	list := slices.Clone(e.subs)
	list[i] = a.optional(list[i])
	return a.list(opUnion, inOrder(list))
}

func (a *algebra) simplifyUnion(level int, list []*expr) *expr {
	list = dropIncluded(list)
	if level < comfortableDepth && !a.stopped() {
		list = a.factor(level, a.factor(level, list, atStart), atEnd)
	}
	return a.list(opUnion, inOrder(dropIncluded(a.mergeClasses(list))))
}

func dropIncluded(list []*expr) []*expr {
	for i := len(list) - 1; i >= 0 && len(list) <= fewAlternatives; i-- {
		covers := func(other *expr) bool { return includes(other, list[i]) }
		if slices.ContainsFunc(list[:i], covers) || slices.ContainsFunc(list[i+1:], covers) {
			list = slices.Delete(list, i, i+1)
		}
	}
	return list
}

func (a *algebra) mergeClasses(list []*expr) []*expr {
	var characters []rune
	list = slices.DeleteFunc(list, func(e *expr) bool {
		if e.op == opClass {
			characters = append(characters, []rune(e.text)...)
		}
		return e.op == opClass
	})
	if slices.Sort(characters); characters != nil {
		list = append(list, a.make(opClass, string(slices.Compact(characters))))
	}
	return list
}
