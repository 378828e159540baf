package rank

// A tree is the set of beginnings of a class, and stands at one of them. It has
// no dead ends: every value that it offers leads to a member. And if it offers
// only one value, which does not open a block, it offers that one to the end.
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
