package regex

import "fmt"

// A run is a class that is repeated from least to most times, as in [0-9]{2,4}. The
// zero run stands for any other expression.
type run struct {
	class       *expr
	least, most int
}

const (
	maxCount  = 1000 // Go's limit
	unbounded = 1 << 20
)

func runOf(e *expr) run {
	switch e.op {
	case opClass:
		return run{e, 1, 1}
	case opConcat:
		if r, count := leadingRun(e.subs); count == len(e.subs) {
			return r
		}
	case opOptional:
		if r := e.body().run; r.least == 1 {
			return run{r.class, 0, r.most}
		}
	case opStar:
		if e.body().op == opClass {
			return run{e.body(), 0, unbounded}
		}
	case opPlus:
		if e.body().op == opClass {
			return run{e.body(), 1, unbounded}
		}
	}
	return run{}
}

// leadingRun returns the run of as many factors as make one, and at least of the first.
func leadingRun(factors []*expr) (r run, count int) {
	r = factors[0].run
	for count = 1; count < len(factors) && r.class != nil && factors[count].run.class == r.class; count++ {
		next := factors[count].run
		longer := run{r.class, r.least + next.least, min(r.most+next.most, unbounded)}
		if longer.least > maxCount || longer.most > maxCount && longer.most < unbounded {
			break
		}
		r = longer
	}
	return r, count
}

// isCounted reports whether a person would write the run with a count. Short ones
// go without, as more programs read that.
func (r run) isCounted() bool {
	copies := r.most
	if r.most == unbounded {
		copies = r.least
	}
	return copies >= 5 || copies >= 3 && r.class.length > 2
}

func (r run) appendTo(text []byte) []byte {
	switch text = r.class.appendTo(text); r.most {
	case r.least:
		return fmt.Appendf(text, "{%d}", r.least)
	case unbounded:
		return fmt.Appendf(text, "{%d,}", r.least)
	}
	return fmt.Appendf(text, "{%d,%d}", r.least, r.most)
}
