package regex

import "slices"

// concat returns x y, simplified where the two meet.
func (a *algebra) concat(x, y *expr) *expr {
	factors, rest := slices.Clone(x.factors()), y.factors()
	// A rule looks at a loop and at as many factors beside it as its body has.
	for quiet := 0; len(rest) > 0 && quiet < reach; rest = rest[1:] {
		factors = append(factors, rest[0])
		for quiet++; ; quiet = 0 {
			shorter, ok := a.shortenEnd(factors)
			if !ok {
				break
			}
			factors = shorter
		}
	}
	return a.list(opConcat, append(factors, rest...))
}

// reach is how far from where two expressions meet the rules are tried.
const reach = 12

// shortenEnd applies one rule that involves the last factor.
func (a *algebra) shortenEnd(factors []*expr) (shorter []*expr, ok bool) {
	last := len(factors) - 1
	if last == 0 {
		return nil, false
	}
	if merged := a.mergeNeighbours(factors[last-1], factors[last]); merged != nil {
		return append(factors[:last-1], merged), true
	}
	// u (v u)* v = (u v)+, where u or v may be empty.
	for at := last; at >= max(last-reach, 0); at-- {
		if factors[at].op != opStar {
			continue
		}
		body, v := factors[at].body().factors(), factors[at+1:]
		if first := at - (len(body) - len(v)); first >= 0 && first <= at && slices.Equal(body[:len(v)], v) && slices.Equal(body[len(v):], factors[first:at]) {
			plus := a.plus(a.list(opConcat, slices.Concat(factors[first:at], v)))
			return append(factors[:first], plus.factors()...), true
		}
	}
	return nil, false
}

// mergeNeighbours returns one factor for x y, or nil.
func (a *algebra) mergeNeighbours(x, y *expr) *expr {
	switch {
	case x.isLoop() && y.nullable && inStar(y, x.body()): // a* a? = a*
		return x
	case y.isLoop() && x.nullable && inStar(x, y.body()):
		return y
	case x.op != opStar || y.op != opStar:
		return nil
	}
	if body := y.body().factors(); body[len(body)-1] == x { // a* (b a*)* = (a|b)*
		return a.star(a.union(x.body(), a.list(opConcat, body[:len(body)-1])))
	}
	if body := x.body().factors(); body[0] == y { // (a* b)* a* = (a|b)*
		return a.star(a.union(y.body(), a.list(opConcat, body[1:])))
	}
	return nil
}
