package regex

import (
	"slices"
	"strings"
)

// longestCompared keeps the comparisons cheap.
const longestCompared = 80

// includes reports whether y plainly matches all that x does. It may miss that.
func includes(y, x *expr) bool {
	switch {
	case x == y || x.op == opEmpty && y.nullable:
		return true
	case x.nullable && !y.nullable || max(x.length, y.length) > longestCompared:
		return false
	case x.op == opUnion || x.op == opOptional:
		return all(x.subs, func(sub *expr) bool { return includes(y, sub) })
	case y.isLoop():
		return inStar(x, y.body())
	case y.op == opUnion || y.op == opOptional:
		return slices.ContainsFunc(y.subs, func(sub *expr) bool { return includes(sub, x) })
	case y.op == opConcat:
		return includesInOrder(y.subs, x.factors())
	}
	return x.op == opClass && y.op == opClass && strings.Trim(x.text, y.text) == ""
}

// includesInOrder gives each factor of x to the first factor of y that can take it.
func includesInOrder(y, x []*expr) bool {
	for _, factor := range y {
		switch {
		case len(x) > 0 && includes(factor, x[0]):
			for x = x[1:]; factor.isLoop() && len(x) > 0 && inStar(x[0], factor.body()); {
				x = x[1:]
			}
		case !factor.nullable:
			return false
		}
	}
	return len(x) == 0
}

// inStar reports whether body* plainly matches all that x does.
func inStar(x, body *expr) bool {
	switch {
	case x == body || x.op >= opOptional && x.body() == body:
		return true
	case max(x.length, body.length) > longestCompared:
		return false
	}
	return x.op >= opConcat && all(x.subs, func(sub *expr) bool { return inStar(sub, body) }) || x.op < opOptional && includes(body, x)
}

func all(list []*expr, test func(*expr) bool) bool {
	return !slices.ContainsFunc(list, func(e *expr) bool { return !test(e) })
}
