package dfatest

import (
	"context"
	"errors"
	"iter"
	"math/big"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
)

// maxListedCells bounds the tables of the automata that are worth listing. Past it,
// lists are too long for any budget, and costly to count.
const maxListedCells = 64

// A level holds the inputs of a class with given numbers of letters and of states
// in all, as products of lists: one product for each way to share the states.
type level struct {
	products [][]*dfa.List
	size     int64 // before the class's filters
}

// newLevel returns the inputs of so many automata, each with least to most states.
// It reports false if they are more than limit, or have no list.
func (c *config) newLevel(ctx context.Context, members, states, letters, least, most, limit int) (l level, ok bool) {
	if states > maxListedCells/letters {
		return level{}, false
	}
	total := new(big.Int)
	for shares := range compositions(states, members, least, most) {
		product, size, err := c.lists(ctx, shares, letters)
		if errors.Is(err, randgen.ErrImpossible) {
			continue
		}
		if err != nil || total.Add(total, size).Cmp(big.NewInt(int64(limit))) > 0 {
			return level{}, false
		}
		l.products = append(l.products, product)
	}
	l.size = total.Int64()
	return l, true
}

func (c *config) lists(ctx context.Context, shares []int, letters int) (product []*dfa.List, size *big.Int, err error) {
	size = big.NewInt(1)
	for _, states := range shares {
		list, err := dfa.NewList(ctx, states, letters, c.class...)
		if err != nil {
			return nil, nil, err
		}
		length, err := list.Len()
		if err != nil {
			return nil, nil, err
		}
		product, size = append(product, list), size.Mul(size, length)
	}
	return product, size, nil
}

// compositions yields the ways to write total as so many parts from least to most.
func compositions(total, parts, least, most int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if parts == 0 && total == 0 {
			yield(nil)
		}
		for last := least; parts > 0 && last <= min(most, total); last++ {
			for others := range compositions(total-last, parts-1, least, most) {
				if !yield(append(others, last)) {
					return
				}
			}
		}
	}
}

// all yields the inputs, each the caller's to keep.
func (l level) all(yield func(input) bool) {
	for _, product := range l.products {
		if !combine(nil, product, yield) {
			return
		}
	}
}

func combine(chosen input, lists []*dfa.List, yield func(input) bool) bool {
	if len(lists) == 0 {
		return yield(cloned(chosen))
	}
	for a := range lists[0].All() {
		if !combine(append(chosen, a), lists[1:], yield) {
			return false
		}
	}
	return true
}
