package rank

import (
	"math/big"
	"slices"
)

// A profileCounter counts the ways to finish a partition with a given profile.
//
// Match the open blocks to distinct blocks of the profile, and weigh a block of s
// elements that will have t by t!/(t-s)!. The ways are the total weight of the
// matchings, times the orders of the elements left, over the symmetries of the
// profile. That total is a permanent, which is why the limit is exponential.
type profileCounter struct {
	profileOrder
	calculator
	open       []int // the sizes of the open blocks
	left       int
	symmetries *big.Int
	falling    []series  // t!/(t-s)!, by entry and s <= t
	weights    []big.Int // by the blocks that are matched in each entry, in mixed radix
}

func (o profileOrder) newCounter() *profileCounter {
	c := &profileCounter{profileOrder: o, left: o.n, symmetries: Symmetries(o.profile)}
	states := 1
	for _, e := range o.profile {
		falling := make(series, e.Size+1)
		falling[0].SetInt64(1)
		for s := range e.Size {
			c.mul(&falling[s+1], &falling[s], e.Size-s)
		}
		c.falling, states = append(c.falling, falling), states*int(e.Count+1)
	}
	c.weights = make([]big.Int, states)
	return c
}

func (c *profileCounter) ways(size int) *big.Int {
	open := slices.Clone(c.open)
	c.push(size)
	count := c.count()
	c.open, c.left = open, c.left+1
	return count
}

func (c *profileCounter) push(size int) {
	if c.left--; size == 0 {
		c.open = append(c.open, 1)
	} else {
		c.open[slices.Index(c.open, size)]++
	}
}

func (c *profileCounter) count() *big.Int {
	count := c.matchings()
	if count.Mul(count, Factorial(c.left)); c.named {
		count.Mul(count, Factorial(c.k-len(c.open)))
	}
	return count.Quo(count, c.symmetries)
}

// matchings returns the total weight, matching one open block after another.
func (c *profileCounter) matchings() *big.Int {
	total, term := new(big.Int), new(big.Int)
	matched, blocks := make([]int64, len(c.profile)), 0 // the digits of state, and their sum
	for state := range c.weights {
		weight := c.weights[state].SetInt64(0)
		if state == 0 {
			weight.SetInt64(1)
		}
		for i, place := 0, 1; i < len(matched) && blocks <= len(c.open); i++ {
			if matched[i] > 0 && c.open[blocks-1] < len(c.falling[i]) {
				term.Mul(&c.weights[state-place], &c.falling[i][c.open[blocks-1]])
				c.addMul(weight, term, c.profile[i].Count-matched[i]+1)
			}
			place *= int(c.profile[i].Count + 1)
		}
		if blocks == len(c.open) {
			total.Add(total, weight)
		}
		for i, e := range c.profile {
			if matched[i] < e.Count {
				matched[i], blocks = matched[i]+1, blocks+1
				break
			}
			matched[i], blocks = 0, blocks-int(e.Count)
		}
	}
	return total
}
