package rank

// A limitsTree is the tree of a class of [Limits].
//
// It sets aside Min elements for each block that is open or must be. While some
// are spare, an element may join any block that is not full, and after that only
// one that is short. The blocks that must be opened have room for all.
type limitsTree struct {
	Limits
	sizes          []int32
	short, notFull chain
	needed, open   int32 // blocks: that must be opened, and that are; with names, all are both
	spare          int
}

func (l Limits) newTree() *limitsTree {
	least, most := l.blocks()
	t := &limitsTree{
		Limits: l, sizes: make([]int32, most), short: newChain(most), notFull: newChain(most),
		needed: int32(least), spare: l.N - least*l.Min,
	}
	if l.Named {
		t.open = t.needed
	}
	return t
}

func (t *limitsTree) size(value int32) int { return int(t.sizes[value]) }

func (t *limitsTree) after(value int32) int32 {
	if t.spare > 0 {
		value = t.notFull.after(value)
	} else {
		value = t.short.after(value)
	}
	if value > t.open || value == t.open && value >= t.needed && t.spare < t.Min {
		return none
	}
	return value
}

func (t *limitsTree) push(value int32) {
	t.sizes[value]++
	size := t.size(value)
	if value == t.open {
		if t.open++; value >= t.needed {
			t.spare -= t.Min
		}
	}
	if size > t.Min {
		t.spare--
	} else if size == t.Min {
		t.short.remove(value)
	}
	if size == t.Max {
		t.notFull.remove(value)
	}
}

func (t *limitsTree) pop(value int32) {
	size := t.size(value)
	t.sizes[value]--
	if size == 1 && !t.Named {
		if t.open--; value >= t.needed {
			t.spare += t.Min
		}
	}
	if size > t.Min {
		t.spare++
	} else if size == t.Min {
		t.short.restore(value)
	}
	if size == t.Max {
		t.notFull.restore(value)
	}
}
