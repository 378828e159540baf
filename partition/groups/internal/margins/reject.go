package margins

import (
	"math/big"
	"slices"

	"github.com/randgen-go/randgen/internal/base/random"
)

// Rejection gives a row of sum r each set of r columns with probability
//
//	(the product of their needs) / bound,
//
// and fails with what is left. The products add up to the elementary symmetric
// polynomial e_r of the needs. That is Schur-concave, so its value at even needs is a
// bound, and depends on the row alone. Over all rows, a column that starts with need
// c gives the factors c, c-1, ..., 1. So every matrix is equally likely.

// findBounds reports whether m was enough.
func (p *Plan) findBounds(m *Meter) bool {
	ones := 0
	for _, r := range p.rows {
		ones += r.sum
	}
	var e symmetric
	for _, r := range p.rows[:p.wide] {
		if !e.expand(evenNeeds(ones, p.columns), r.sum, m) {
			return false
		}
		bound := new(big.Int)
		for t := range e.terms[0] {
			bound.Add(bound, e.weight(0, t, r.sum, m))
		}
		p.bounds, ones = append(p.bounds, bound), ones-r.sum
	}
	return m.Left >= 0
}

// symmetric holds the parts of e_r. The sets of t columns of class i weigh
// terms[i][t] together, and those of the classes after i weigh tails[i][t].
type symmetric struct {
	terms, tails    [][]big.Int
	product, factor big.Int
}

// sized keeps the memory of the integers in it.
func sized[T any](s []T, length int) []T {
	return slices.Grow(s[:cap(s)], max(length-cap(s), 0))[:length]
}

// expand prepares for sets of up to r columns, and reports whether m was enough.
func (e *symmetric) expand(n needs, r int, m *Meter) bool {
	e.terms, e.tails = sized(e.terms, len(n)), sized(e.tails, len(n))
	for i, c := range n {
		terms := sized(e.terms[i], 1+min(r, c.columns*min(c.need, 1)))
		terms[0].SetInt64(1)
		for t := 1; t < len(terms); t++ { // C(columns, t) need^t
			e.product.Mul(&terms[t-1], e.factor.SetInt64(int64(c.columns-t+1)*int64(c.need)))
			terms[t].Quo(&e.product, e.factor.SetInt64(int64(t)))
			if !m.Spend(6 + terms[t].BitLen()/4) { // more than the time, so as to bound the memory too
				return false
			}
		}
		e.terms[i] = terms
	}
	last := len(n) - 1
	e.tails[last] = sized(e.tails[last], 1)
	e.tails[last][0].SetInt64(1)
	for i := last; i > 0 && m.Left >= 0; i-- {
		tail := sized(e.tails[i-1], min(r+1, len(e.terms[i])+len(e.tails[i])-1))
		for total := 0; total < len(tail) && m.Left >= 0; total++ {
			tail[total].SetInt64(0)
			for t := max(0, total+1-len(e.tails[i])); t <= min(total, len(e.terms[i])-1); t++ {
				tail[total].Add(&tail[total], e.weight(i, t, total, m))
			}
		}
		e.tails[i-1] = tail
	}
	return m.Left >= 0
}

// weight returns that of the sets of total columns from class i on, t of them in class i.
// It is valid until the next call.
func (e *symmetric) weight(i, t, total int, m *Meter) *big.Int {
	if t > total || total-t >= len(e.tails[i]) {
		return e.product.SetInt64(0)
	}
	m.Spend(cost(&e.terms[i][t], &e.tails[i][total-t]))
	return e.product.Mul(&e.terms[i][t], &e.tails[i][total-t])
}

// chooseByBound sets d.take for row i, or reports that the try has failed.
func (d *Drawer) chooseByBound(src *random.Recycler, i int, m *Meter) bool {
	e, left := &d.symmetric, d.plan.rows[i].sum
	if !e.expand(d.needs, left, m) {
		return false
	}
	ticket := d.die.Below(src, d.plan.bounds[i])
	d.take = d.take[:0]
	for class := range d.needs {
		t := 0
		for ; t < len(e.terms[class]); t++ {
			weight := e.weight(class, t, left, m)
			if ticket.Cmp(weight) < 0 {
				break
			}
			ticket.Sub(ticket, weight)
		}
		if t == len(e.terms[class]) {
			return false
		}
		// The ticket is uniform below a multiple of the tail's weight.
		d.take, left = append(d.take, t), left-t
		e.product.QuoRem(ticket, &e.tails[class][left], &e.factor)
		ticket.Set(&e.factor)
		m.Spend(10)
	}
	return true
}
