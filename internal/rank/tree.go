package rank

// A tree is the set of beginnings of a class, and stands at one of them. It has
// no dead ends: every value that it offers leads to a member.
type tree interface {
	// after returns the least value that may come next and is above the given
	// one, or none. The given one is none, or may come next itself.
	after(value int32) int32
	push(value int32)
	pop(value int32) // undoes the last push
	// size tells values apart: two of one size have as many ways to finish.
	size(value int32) int
}

const none = -1

// A chain is an ascending list of values, as in Knuth's dancing links: a value
// that was removed keeps its links, so removals can be undone in reverse order.
// It is indexed by value+1, and none is both its head and its end.
type chain []struct{ previous, next int32 }

func newChain(values int) chain {
	c := make(chain, values+1)
	for i := range c {
		c[i].previous, c[i].next = int32(i-2), int32(i)
	}
	c[0].previous, c[values].next = int32(values-1), none
	return c
}

func (c chain) after(value int32) int32 { return c[value+1].next }

func (c chain) remove(value int32) {
	link := c[value+1]
	c[link.previous+1].next, c[link.next+1].previous = link.next, link.previous
}

func (c chain) restore(value int32) {
	link := c[value+1]
	c[link.previous+1].next, c[link.next+1].previous = value, value
}

// A treeCursor goes through a tree by backtracking. Like a [GrowthCursor], it
// leaves alone the tail in which every element must open a block.
type treeCursor struct {
	tree
	values []int32
	opens  []int32 // how many blocks are open before each cell, up to the tail
	tail   int
	blocks int // the least number of blocks of a partition, or 0 if values have names
}

func newTreeCursor(t tree, length, blocks int, member []int32) *treeCursor {
	c := &treeCursor{t, make([]int32, length), make([]int32, length+1), length, blocks}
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
	length := len(c.values)
	for ; cell < length && length-cell != c.blocks-int(c.opens[cell]); cell++ {
		if member != nil {
			c.set(cell, member[cell])
		} else {
			c.set(cell, c.after(none))
		}
	}
	for i := cell; i < c.tail; i++ {
		c.values[i] = int32(c.blocks - (length - i))
	}
	c.tail = cell
}
