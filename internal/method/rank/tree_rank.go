package rank

import (
	"context"
	"math/big"
)

// A counter follows a sequence through a tree, and counts the ways to finish it.
type counter interface {
	// ways returns a new integer: their number if a value of this size comes next.
	ways(size int) *big.Int
	// push appends a value of this size.
	push(size int)
}

// A treeRanker adds up the ways to finish after the values that it passes over.
type treeRanker struct {
	length int
	count  *big.Int
	start  func() (tree, counter)
}

func (r treeRanker) Len() *big.Int { return r.count }

// descend builds the sequence in which each cell holds the first value that
// takes accepts.
func (r treeRanker) descend(ctx context.Context, takes func(cell int, value int32, ways *big.Int) bool) ([]int32, error) {
	t, counter := r.start()
	values, bySize := make([]int32, r.length), map[int]*big.Int{}
	for cell := range values {
		clear(bySize)
		value := t.after(none)
		for ; value != none; value = t.after(value) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			size := t.size(value)
			if bySize[size] == nil {
				bySize[size] = counter.ways(size)
			}
			if takes(cell, value, bySize[size]) {
				break
			}
		}
		if value == none {
			return nil, ErrNotListed
		}
		values[cell] = value
		counter.push(t.size(value))
		t.push(value)
	}
	return values, nil
}

func (r treeRanker) Unrank(ctx context.Context, rank *big.Int) ([]int32, error) {
	return r.descend(ctx, func(_ int, _ int32, ways *big.Int) bool { return !skip(rank, ways) })
}

func (r treeRanker) Rank(ctx context.Context, member []int32) (*big.Int, error) {
	if len(member) != r.length {
		return nil, ErrNotListed
	}
	rank := new(big.Int)
	_, err := r.descend(ctx, func(cell int, value int32, ways *big.Int) bool {
		if value != member[cell] {
			rank.Add(rank, ways)
		}
		return value == member[cell]
	})
	if err != nil {
		return nil, err
	}
	return rank, nil
}
