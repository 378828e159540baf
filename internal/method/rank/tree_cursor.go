package rank

// A treeCursor goes through a tree by backtracking.
//
// A member ends in a tail that leaves no choice: a run of one value, or elements
// that each open a block. The cursor keeps the tail out of the tree, and does not
// write it again where it stays. Before the tail nearly every cell is a fork,
// so a step takes an amortised constant number of calls to the tree.
type treeCursor struct {
	tree
	values []int32
	opens  []int32 // how many blocks are open before each cell, up to the tail
	blocks int     // the least number of blocks of a partition, or 0 if values have names

	tail int   // where it starts
	run  int32 // its value, or none if it opens blocks
}

func newTreeCursor(t tree, length, blocks int, member []int32) *treeCursor {
	c := &treeCursor{tree: t, values: make([]int32, length), opens: make([]int32, length+1), blocks: blocks, tail: length}
	c.fill(0, member)
	return c
}

func (c *treeCursor) Values() []int32 { return c.values }

func (c *treeCursor) Next() bool {
	for cell := c.tail - 1; cell >= 0; cell-- {
		c.pop(c.values[cell])
		if value := c.after(c.values[cell]); value != none {
			c.set(cell, value)
			c.fill(cell+1, nil)
			return true
		}
	}
	c.tail = 0
	return false
}

func (c *treeCursor) set(cell int, value int32) {
	c.push(value)
	c.values[cell], c.opens[cell+1] = value, max(c.opens[cell], value+1)
}

// fill gives the cells from one on the values of member, or else the least.
func (c *treeCursor) fill(cell int, member []int32) {
	for length := len(c.values); cell < length && length-cell != c.blocks-int(c.opens[cell]); cell++ {
		value := c.after(none)
		if (c.blocks == 0 || value < c.opens[cell]) && c.after(value) == none {
			c.setTail(cell, value)
			return
		}
		if member != nil {
			value = member[cell]
		}
		c.set(cell, value)
	}
	c.setTail(cell, none)
}

func (c *treeCursor) setTail(start int, run int32) {
	end := c.tail
	if run != c.run {
		end = len(c.values)
	}
	for cell := start; cell < end; cell++ {
		if c.values[cell] = run; run == none {
			c.values[cell] = int32(c.blocks - (len(c.values) - cell))
		}
	}
	c.tail, c.run = start, run
}
