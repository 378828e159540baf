package regex

import "slices"

// A side is where alternatives may have factors in common.
type side bool

const atStart, atEnd side = false, true

// factorsFrom returns those of e, counted from a side. It spells x+ out at that side,
// so that ab|a+c shows its a.
func (a *algebra) factorsFrom(s side, e *expr) []*expr {
	factors := slices.Clone(e.factors())
	if s == atEnd {
		slices.Reverse(factors)
	}
	if first := factors[0]; first.op == opPlus {
		return slices.Concat(a.factorsFrom(s, first.body()), []*expr{a.make(opStar, "", first.body())}, factors[1:])
	}
	return factors
}

// product undoes factorsFrom.
func (a *algebra) product(s side, factors []*expr) *expr {
	if s == atEnd {
		factors = slices.Clone(factors)
		slices.Reverse(factors)
	}
	// What was spelled out at either end folds again.
	if cut := max(len(factors)-reach, 0); s == atEnd {
		return a.concat(a.list(opConcat, factors[:cut]), a.list(opConcat, factors[cut:]))
	}
	return a.concat(a.empty, a.list(opConcat, factors))
}

// factor writes ab|ac as a(b|c), or the same at the other side, where that is no longer.
func (a *algebra) factor(level int, list []*expr, s side) (factored []*expr) {
	type group struct {
		members []*expr
		factors [][]*expr
	}
	var groups []*group
	byFirst := map[*expr]*group{}
	for _, e := range list {
		factors := a.factorsFrom(s, e)
		g := byFirst[factors[0]]
		if g == nil {
			g = &group{}
			byFirst[factors[0]], groups = g, append(groups, g)
		}
		g.members, g.factors = append(g.members, e), append(g.factors, factors)
	}
	for _, g := range groups {
		if len(g.members) > 1 {
			old, e := a.list(opUnion, g.members), a.factorGroup(level, g.factors, s)
			slack := old.length // the parentheses go too if this was all of the union
			if len(groups) == 1 {
				slack = old.cost()
			}
			if e.length <= slack && e.depth <= max(old.depth, comfortableDepth) {
				g.members = e.alternatives()
			}
		}
		factored = append(factored, g.members...)
	}
	return factored
}

func (a *algebra) factorGroup(level int, members [][]*expr, s side) *expr {
	common := members[0]
	for _, factors := range members {
		shared := 0
		for shared < min(len(common), len(factors)) && common[shared] == factors[shared] {
			shared++
		}
		common = common[:shared]
	}
	rests := make([]*expr, len(members))
	for i, factors := range members {
		rests[i] = a.product(s, factors[len(common):])
	}
	if s == atEnd {
		return a.concat(a.unionAt(level+1, rests), a.product(s, common))
	}
	return a.concat(a.product(s, common), a.unionAt(level+1, rests))
}
