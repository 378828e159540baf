package rank

import (
	"fmt"
	"math/big"

	"github.com/randgen-go/randgen"
)

// A Growth is a class of sequences in which each cell repeats a value or opens
// a new one, and only the number of open values bears on what may follow. Set
// partitions, surjections and the tables of accessible automata are all such.
type Growth struct {
	Length      int
	Least, Most int // the number of values open at the end

	// If Names is 0, a cell opens the least value that is not open. Otherwise it
	// opens any below Names, and the other fields must be 0.
	Names int

	// If Letters is not 0, the sequence is a table with rows of that length.
	// Value 0 is open from the start, and each is opened before its own row.
	Letters int
	Partial bool // a cell may also hold -1
	Outputs int  // if not 0, a sequence counts so many times for each cell that is not -1
}

// Structures returns the class of the transition tables of accessible automata,
// numbered breadth-first. mealy is the number of outputs of a Mealy machine, or 0.
// Only if it is partial do tables differ in their number of labellings, and only
// then does the class count them.
func Structures(states, letters int, partial bool, mealy int) Growth {
	g := Growth{Length: states * letters, Least: states, Most: states, Letters: letters, Partial: partial}
	if partial {
		g.Outputs = mealy
	}
	return g
}

// maxGrowth bounds Length^2 * Most, and so keeps a table within seconds.
const maxGrowth = 20_000_000_000

func withinGrowth(length, most int64) bool {
	return length == 0 || length <= maxGrowth/max(most, 1)/length
}

var errGrowth = fmt.Errorf("%w: ranks need n^2 * k <= 2e10, which every k meets up to n = 2,714", randgen.ErrTooLarge)

// Check returns [randgen.ErrTooLarge] if the ranks of g are out of reach.
func (g Growth) Check() error {
	switch {
	case withinGrowth(int64(g.Length), int64(g.Most)):
		return nil
	case g.Letters > 0:
		return fmt.Errorf("%w: ranks need states^3 * letters^2 <= 2e10, such as 1,709 states on 2 letters or 300 on 27", randgen.ErrTooLarge)
	}
	return errGrowth
}

// band returns the least and the most values that can be open before a cell.
func (g *Growth) band(cell int) (least, most int) {
	if g.Letters > 0 {
		return min(cell/g.Letters+1, g.Most), min(cell+1, g.Most)
	}
	return max(g.Least-(g.Length-cell), 0), min(cell, g.Most)
}

// floor returns the least value of a cell.
func (g *Growth) floor() int32 {
	if g.Partial {
		return -1
	}
	return 0
}

func (g *Growth) weight() int64 { return int64(max(g.Outputs, 1)) }

// step sets z to the number of ways to finish with so many values open, from the
// numbers one cell later with as many open and with one more.
func (g *Growth) step(c *calculator, z *big.Int, open int, same, more *big.Int) {
	repeats, openings := int64(open)*g.weight()-int64(g.floor()), g.weight()
	if g.Names > 0 {
		openings = int64(g.Names - open)
	}
	c.addMul(c.mul(z, same, repeats), more, openings)
}
