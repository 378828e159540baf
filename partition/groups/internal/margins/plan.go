// Package margins draws a uniform 0/1 matrix whose rows have given sums, and whose
// columns have sums that differ by at most one. Which columns have the larger sum
// is the same in every draw.
//
// It fills one row at a time. Columns that still need equally many ones are alike, so
// a row is chosen by how many of each class it takes. With few rows the ways to go on
// are counted; with more, a bound stands in for the count, and a try may fail. Rows
// with a single one come last, and need only a shuffle. All arithmetic is exact.
package margins

import (
	"cmp"
	"math/big"
	"slices"
)

// A Plan holds what all draws share. It does not change once it is made.
type Plan struct {
	columns int
	// zeros says that the zeros are placed in place of the ones, since they are fewer.
	zeros bool
	rows  []row // by falling sum
	wide  int   // how many have a sum above 1
	start needs

	counts *counts    // nil if the rows are drawn by rejection
	bounds []*big.Int // for each wide row, in that case
}

type row struct{ index, sum int }

// Counting serves up to maxCountedRows wide rows, if it takes at most maxCountingSteps.
// Up to fewColumns, rejection is quick anyway. These are part of the seeded output.
const (
	maxCountedRows   = 12
	maxCountingSteps = 100_000_000
	fewColumns       = 12
)

// New returns the plan for rows with these sums, each from 1 to columns-1. There is
// always such a matrix. New gives up, and returns nil, if m runs out.
func New(sums []int, columns int, m *Meter) *Plan {
	p := newPlan(sums, columns)
	if p.wide <= maxCountedRows && columns > fewColumns {
		p.counts = newCounts(p, &Meter{Left: maxCountingSteps})
	}
	if p.counts == nil && !p.findBounds(m) {
		return nil
	}
	return p
}

func newPlan(sums []int, columns int) *Plan {
	ones, placed := int64(0), 0
	for _, sum := range sums {
		ones += int64(sum)
	}
	p := &Plan{columns: columns, zeros: 2*ones > int64(len(sums))*int64(columns)}
	for index, sum := range sums {
		if p.zeros {
			sum = columns - sum
		}
		if p.rows, placed = append(p.rows, row{index, sum}), placed+sum; sum > 1 {
			p.wide++
		}
	}
	// Rejection loses least on a row while the needs are still even.
	slices.SortStableFunc(p.rows, func(a, b row) int { return cmp.Compare(b.sum, a.sum) })
	p.start = evenNeeds(placed, columns)
	return p
}

// Sure reports whether every try succeeds.
func (p *Plan) Sure() bool { return p.counts != nil || p.wide <= 1 }

// A Meter limits work, in steps of about 10 ns. It counts the same on every
// machine, so what is refused does not depend on the machine's speed or load.
type Meter struct{ Left int64 }

// Spend takes some steps, and reports whether there were enough.
func (m *Meter) Spend(steps int) bool {
	m.Left -= int64(steps)
	return m.Left >= 0
}

// cost is the steps that it takes to multiply two integers and to add the product.
func cost(a, b *big.Int) int {
	return 4 + int(min(int64(1+a.BitLen()/64)*int64(1+b.BitLen()/64)/8, 1<<30))
}
