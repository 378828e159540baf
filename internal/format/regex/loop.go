package regex

import "slices"

func (a *algebra) optional(e *expr) *expr {
	switch {
	case e.nullable:
		return e
	case e.op == opPlus:
		return a.star(e.body())
	}
	return a.make(opOptional, "", e)
}

// star first takes from e what the repetition makes needless.
func (a *algebra) star(e *expr) *expr {
	if e.length <= longestCompared { // (a b? | b)* = [ab]*
		if class := a.list(opUnion, a.mergeClasses(appendSingles(nil, e))); class.op == opClass && inStar(e, class) {
			return a.make(opStar, "", class)
		}
	}
	parts := appendUnrepeated(nil, e)
	if len(parts) <= fewAlternatives { // (a|aa)* = a*
		for i := len(parts) - 1; i >= 0 && len(parts) > 1; i-- {
			if others := slices.Delete(slices.Clone(parts), i, i+1); inStar(parts[i], a.list(opUnion, others)) {
				parts = others
			}
		}
	}
	switch body := a.union(parts...); body.op {
	case opEmpty:
		return body
	case opOptional, opStar, opPlus:
		return a.make(opStar, "", body.body())
	default:
		return a.make(opStar, "", body)
	}
}

// appendSingles appends classes whose characters e matches as whole words.
func appendSingles(classes []*expr, e *expr) []*expr {
	if e.op == opClass {
		return append(classes, e)
	}
	for i, sub := range e.subs {
		if e.op != opConcat || all(e.subs[:i], isNullable) && all(e.subs[i+1:], isNullable) {
			classes = appendSingles(classes, sub)
		}
	}
	return classes
}

// appendUnrepeated appends parts whose union has the same star as e. It is
// Brüggemann-Klein's star normal form: (a* b?)* = (a|b)*.
func appendUnrepeated(parts []*expr, e *expr) []*expr {
	if !e.nullable && e.op != opUnion && e.op != opPlus {
		return append(parts, e)
	}
	for _, sub := range e.subs {
		parts = appendUnrepeated(parts, sub)
	}
	return parts
}

// plus takes an expression that star has simplified.
func (a *algebra) plus(e *expr) *expr {
	best, factors := a.make(opPlus, "", e), e.factors()
	first, last := factors[0], factors[len(factors)-1]
	other := best
	switch {
	case e.nullable:
		return a.star(e)
	case first.op == opStar: // (a* b)+ = (a|b)* b
		rest := a.list(opConcat, factors[1:])
		other = a.list(opConcat, slices.Concat([]*expr{a.star(a.union(first.body(), rest))}, factors[1:]))
	case last.op == opStar: // (b a*)+ = b (a|b)*
		rest := a.list(opConcat, factors[:len(factors)-1])
		other = a.list(opConcat, slices.Concat(factors[:len(factors)-1], []*expr{a.star(a.union(last.body(), rest))}))
	}
	if other.length <= best.length {
		return other
	}
	return best
}
