package margins

import (
	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/base/random"
	"github.com/randgen-go/randgen/internal/method/rank"
)

// A Drawer draws the matrices of one plan, for one goroutine.
type Drawer struct {
	plan         *Plan
	needs, spare needs
	order        []int32 // the columns, class by class
	take         []int
	placed       []int32 // the columns of each row, in the order of plan.rows
	marked       []bool

	die       rank.Die
	symmetric symmetric
}

// NewDrawer returns a Drawer that has no matrix yet.
func (p *Plan) NewDrawer() *Drawer { return &Drawer{plan: p} }

// Try makes one round of rejection, and reports whether it gave a matrix. It also
// fails if m runs out.
func (d *Drawer) Try(src *random.Recycler, m *Meter) bool {
	p := d.plan
	d.needs, d.order, d.placed = append(d.needs[:0], p.start...), memory.Resize(d.order, p.columns), d.placed[:0]
	for i := range d.order {
		d.order[i] = int32(i)
	}
	m.Spend(1 + p.columns/8)
	for i, r := range p.rows[:p.wide] {
		if p.counts != nil {
			d.chooseByCount(src, i, m)
		} else if !d.chooseByBound(src, i, m) {
			return false
		}
		d.place(src)
		m.Spend(10 + r.sum)
	}
	start, columns := len(d.placed), d.order
	for _, c := range d.needs {
		for range c.need {
			d.placed = append(d.placed, columns[:c.columns]...)
		}
		columns = columns[c.columns:]
	}
	singles := d.placed[start:]
	Shuffle(src, singles, len(singles))
	return m.Spend(len(singles))
}

// place picks the columns of d.take. They go to the front of their class, which is
// where the class below it ends.
func (d *Drawer) place(src *random.Recycler) {
	columns := d.order
	for i, c := range d.needs {
		Shuffle(src, columns[:c.columns], d.take[i])
		d.placed, columns = append(d.placed, columns[:d.take[i]]...), columns[c.columns:]
	}
	d.needs, d.spare = d.needs.after(d.take, d.spare), d.needs
}

// Shuffle moves a uniform choice of count values to the front, in a uniform order.
func Shuffle(src *random.Recycler, values []int32, count int) {
	for i := range min(count, len(values)-1) {
		j := i + int(src.Source.Below(uint64(len(values)-i)))
		values[i], values[j] = values[j], values[i]
	}
}

// Ones calls visit for each one of the last matrix.
func (d *Drawer) Ones(visit func(row int, column int32)) {
	placed := d.placed
	for _, r := range d.plan.rows {
		columns := placed[:r.sum]
		if placed = placed[r.sum:]; d.plan.zeros {
			d.visitOthers(r.index, columns, visit)
			continue
		}
		for _, column := range columns {
			visit(r.index, column)
		}
	}
}

func (d *Drawer) visitOthers(row int, zeros []int32, visit func(row int, column int32)) {
	d.marked = memory.Resize(d.marked, d.plan.columns)
	clear(d.marked)
	for _, column := range zeros {
		d.marked[column] = true
	}
	for column, isZero := range d.marked {
		if !isZero {
			visit(row, int32(column))
		}
	}
}
