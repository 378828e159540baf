package paths

import "github.com/randgen-go/randgen/dfa"

// A Cursor steps through the words of one length in lexicographic order. It is a
// [rank.Cursor].
type Cursor struct {
	*Ceilings // which say where the dead ends are
	word      []int32
	states    []int32 // before each cell, and after the last
	runAt     []int32 // the index of the run of each cell
}

// Cursor returns a Cursor at a word, or at the first of the length if word is nil.
func (c *Ceilings) Cursor(length int, word []int32) *Cursor {
	cursor := &Cursor{c, make([]int32, length), make([]int32, length+1), make([]int32, length)}
	if cursor.states[0] = int32(c.a.Initial); word == nil {
		cursor.fill(0)
	}
	for cell, letter := range word {
		run, _ := c.runOf(letter)
		cursor.seek(cell, run)
		cursor.word[cell] = letter
	}
	return cursor
}

// Values returns the word, always in the same slice.
func (c *Cursor) Values() []int32 { return c.word }

// Next moves to the following word, and reports whether there was one.
func (c *Cursor) Next() bool {
	for cell := len(c.word) - 1; cell >= 0; cell-- {
		if run := int(c.runAt[cell]); c.word[cell] < c.runs[run].Last {
			c.word[cell]++
		} else if !c.seek(cell, run+1) {
			continue
		}
		c.fill(cell + 1)
		return true
	}
	return false
}

// fill gives the cells from one on their least letters.
func (c *Cursor) fill(cell int) {
	for ; cell < len(c.word); cell++ {
		c.seek(cell, 0)
	}
}

// seek gives a cell the least letter that leads to a word, from a run on.
func (c *Cursor) seek(cell, run int) (found bool) {
	for after := c.level(len(c.word) - cell - 1); run < len(c.runs); run++ {
		if target := c.step(int(c.states[cell]), c.runs[run]); target != dfa.None && after[target].mantissa > 0 {
			c.word[cell], c.runAt[cell], c.states[cell+1] = c.runs[run].First, int32(run), int32(target)
			return true
		}
	}
	return false
}
