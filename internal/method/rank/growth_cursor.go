package rank

// A GrowthCursor is the [Cursor] of a Growth without Names. It ignores Outputs.
//
// Once every remaining cell must open a value, what a cell holds depends on its
// place alone. That tail is neither searched nor written again, which keeps the
// amortised time constant even where nearly all blocks are singletons.
type GrowthCursor struct {
	Growth
	values []int32
	opens  []int32 // how many values are open before each cell, up to the tail
	tail   int

	// Changed is the first cell that the last call of Next changed.
	Changed int
}

// NewCursor returns a cursor at a member, or at the first if member is nil.
func (g Growth) NewCursor(member []int32) *GrowthCursor {
	c := &GrowthCursor{Growth: g, values: make([]int32, g.Length), opens: make([]int32, g.Length), tail: g.Length}
	open, _ := g.band(0)
	cell := 0
	for ; cell < len(member) && !g.isTail(cell, open); cell++ {
		c.values[cell], c.opens[cell] = member[cell], int32(open)
		open = max(open, int(member[cell])+1)
	}
	c.fill(cell, open)
	return c
}

func (g *Growth) isTail(cell, open int) bool { return g.Length-cell == g.Least-open }

// Values is that of [Cursor].
func (c *GrowthCursor) Values() []int32 { return c.values }

// Next is that of [Cursor].
func (c *GrowthCursor) Next() bool {
	values, opens := c.values[:c.tail], c.opens[:c.tail]
	for cell := len(values) - 1; cell >= 0; cell-- {
		if value, open := values[cell]+1, opens[cell]; value <= open && int(value) < c.Most {
			values[cell], c.Changed = value, cell
			if cell+1 < len(c.values) {
				c.fill(cell+1, int(max(open, value+1)))
			}
			return true
		}
	}
	return false
}

// fill gives the cells from one on their least values.
func (c *GrowthCursor) fill(cell, open int) {
	for ; cell < c.Length && !c.isTail(cell, open); cell++ {
		value := c.floor()
		if open < c.Most && cell+1 == open*c.Letters {
			value = int32(open) // its row is next
		}
		c.values[cell], c.opens[cell] = value, int32(open)
		open = max(open, int(value)+1)
	}
	for i := cell; i < c.tail; i++ {
		c.values[i] = int32(c.Least - (c.Length - i))
	}
	c.tail = cell
}
