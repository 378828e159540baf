package words

import (
	"context"
	"slices"

	"github.com/randgen-go/randgen/internal/base/lengths"
	"github.com/randgen-go/randgen/internal/method/rank"
)

func (u *uses) orders(context.Context, lengths.Set) (func(length int) rank.Order, error) {
	return func(length int) rank.Order {
		fewest, most := u.fitting(int64(length))
		limit := max(int(min(u.limit, int64(length))), 1)
		switch {
		case length == 0 || u.pooled:
			return rank.Limits{N: length, K: int(u.k), Max: limit, Named: true}.Order()
		case fewest == u.k:
			limits, _ := rank.FromClass(u.classOf(int64(length), u.k), true) // it has a word, and fits a slice
			return limits.Order()
		}
		return subsetOrder{length: length, k: int(u.k), fewest: int(fewest), most: int(most), least: int(u.least), limit: limit}
	}, nil
}

// A subsetOrder is the order of the words of one length that use some of the letters.
type subsetOrder struct {
	length, k, fewest, most int
	least, limit            int
}

// A prefix is the beginning of a word. It offers only letters that lead to one.
type prefix struct {
	subsetOrder
	cells   int
	times   map[int32]int
	used    []int32 // ascending
	missing int     // what those lack of their least uses
}

func (o subsetOrder) newPrefix() *prefix { return &prefix{subsetOrder: o, times: map[int32]int{}} }

// takes reports whether a letter that has appeared so often may come next.
func (p *prefix) takes(times int) bool {
	used, missing := len(p.used), p.missing
	if times == 0 {
		used, missing = used+1, missing+p.least
	}
	if times < p.least {
		missing--
	}
	// Any number of letters from fewest on has room for the length, so the least decides.
	return times < p.limit && used <= p.most && missing+max(p.fewest-used, 0)*p.least < p.length-p.cells
}

// after returns the least letter above the given one that may come next, or -1.
func (p *prefix) after(letter int32) int32 {
	if p.takes(0) {
		for letter++; int(letter) < p.k; letter++ {
			if p.takes(p.times[letter]) {
				return letter
			}
		}
		return -1
	}
	above, _ := slices.BinarySearch(p.used, letter+1)
	for _, letter := range p.used[above:] {
		if p.takes(p.times[letter]) {
			return letter
		}
	}
	return -1
}

func (p *prefix) push(letter int32) {
	if p.times[letter] == 0 {
		i, _ := slices.BinarySearch(p.used, letter)
		p.used, p.missing = slices.Insert(p.used, i, letter), p.missing+p.least
	}
	if p.times[letter]++; p.times[letter] <= p.least {
		p.missing--
	}
	p.cells++
}

func (p *prefix) pop(letter int32) {
	if p.times[letter]--; p.times[letter] < p.least {
		p.missing++
	}
	if p.times[letter] == 0 {
		i, _ := slices.BinarySearch(p.used, letter)
		p.used, p.missing = slices.Delete(p.used, i, i+1), p.missing-p.least
		delete(p.times, letter)
	}
	p.cells--
}

// A subsetCursor backtracks.
type subsetCursor struct {
	*prefix
	word []int32
}

func (o subsetOrder) Cursor(member []int32) rank.Cursor {
	c := subsetCursor{o.newPrefix(), make([]int32, o.length)}
	for _, letter := range member {
		c.append(letter)
	}
	c.fill()
	return c
}

func (c subsetCursor) Values() []int32 { return c.word }

func (c subsetCursor) Next() bool {
	for c.cells > 0 {
		last := c.word[c.cells-1]
		c.pop(last)
		if letter := c.after(last); letter >= 0 {
			c.append(letter)
			c.fill()
			return true
		}
	}
	return false
}

func (c subsetCursor) append(letter int32) {
	c.word[c.cells] = letter
	c.push(letter)
}

func (c subsetCursor) fill() {
	for c.cells < c.length {
		c.append(c.after(-1))
	}
}
