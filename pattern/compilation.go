package pattern

import (
	"context"
	"slices"
)

// A compilation is what both the DFA and the NFA of an expression are made from.
type compilation struct {
	request  *request
	budget   *budget
	programs *programs
	columns  *columns
}

func prepare(ctx context.Context, expression string, options []Option) (*compilation, error) {
	r, err := newRequest(options)
	if err != nil {
		return nil, err
	}
	b := &budget{ctx: ctx, maxBytes: r.maxBytes}
	for _, text := range r.classTexts {
		class, err := parseClass(text, r, b)
		if err != nil {
			return nil, err
		}
		r.classes = append(r.classes, class)
	}
	programs, err := compile(expression, r, b)
	if err != nil {
		return nil, err
	}
	columns, err := newColumns(programs.all(), r, b)
	return &compilation{r, b, programs, columns}, err
}

// pattern returns a Pattern that has the characters of the columns in use, and no DFA yet.
func (c *compilation) pattern(used []bool) *Pattern {
	ranges := slices.DeleteFunc(c.columns.ranges, func(r Range) bool { return !used[r.Column] })
	return &Pattern{ranges: ranges, alphabet: c.request.alphabet, bytes: c.request.bytes, maxBytes: c.request.maxBytes}
}
