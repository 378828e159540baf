package margins

import (
	"iter"
	"slices"
)

// A class is so many columns, each of which still needs so many ones.
type class struct{ need, columns int }

// needs is the profile of the columns' needs, in ascending order.
type needs []class

// evenNeeds spreads the ones over the columns as evenly as can be.
func evenNeeds(ones, columns int) needs {
	return needs(nil).add(ones/columns, columns-ones%columns).add(ones/columns+1, ones%columns)
}

func (n needs) add(need, columns int) needs {
	switch last := len(n) - 1; {
	case columns == 0:
	case last >= 0 && n[last].need == need:
		n[last].columns += columns
	default:
		n = append(n, class{need, columns})
	}
	return n
}

// after returns, in buffer, the needs once a row has taken take[i] columns of class i.
func (n needs) after(take []int, buffer needs) needs {
	buffer = buffer[:0]
	for i, c := range n {
		buffer = buffer.add(c.need-1, take[i]).add(c.need, c.columns-take[i])
	}
	return buffer
}

// limits returns how many columns of c a row can take, with so many rows after it.
func (c class) limits(later int) (least, most int) {
	switch {
	case c.need == 0:
		return 0, 0
	case c.need > later:
		return c.columns, c.columns
	}
	return 0, c.columns
}

// takes yields each way to take sum columns that leaves none in need of more ones
// than there are later rows. It reuses one slice.
func (n needs) takes(sum, later int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		// The classes from i on give at least least[i] columns, and at most most[i].
		take, least, most := make([]int, len(n)), make([]int, len(n)+1), make([]int, len(n)+1)
		for i, c := range slices.Backward(n) {
			low, high := c.limits(later)
			least[i], most[i] = least[i+1]+low, most[i+1]+high
		}
		var from func(i, left int) bool
		from = func(i, left int) bool {
			if i == len(n) {
				return yield(take)
			}
			low, high := n[i].limits(later)
			for take[i] = max(low, left-most[i+1]); take[i] <= min(high, left-least[i+1]); take[i]++ {
				if !from(i+1, left-take[i]) {
					return false
				}
			}
			return true
		}
		from(0, sum)
	}
}
