package rank

import (
	"context"
	"math/big"
	"slices"
	"sort"
)

// A namedRanker ranks a Growth with Names, in which the values that are open and
// those that are not lie among each other.
type namedRanker struct {
	window
	open []int32 // ascending
	sum  big.Int
}

// before returns the number of ways to finish with a value below the given one,
// of which so many are open.
func (r *namedRanker) before(value int32, open int, same, more *big.Int) *big.Int {
	return r.addMul(r.mul(&r.sum, same, int64(open)), more, int64(value)-int64(open))
}

func (r *namedRanker) Unrank(ctx context.Context, rank *big.Int) ([]int32, error) {
	r.open = r.open[:0]
	for cell := range r.values {
		same, more, err := r.enter(ctx, cell, len(r.open))
		if err != nil {
			return nil, err
		}
		if more.Sign() == 0 {
			r.values[cell] = r.open[r.reduce(rank, same)]
			continue
		}
		// Find the first open value whose ranks do not end before this one.
		i := sort.Search(len(r.open), func(i int) bool {
			return r.before(r.open[i]+1, i+1, same, more).Cmp(rank) > 0
		})
		if i < len(r.open) && skip(rank, r.before(r.open[i], i, same, more)) {
			r.values[cell] = r.open[i]
			continue
		}
		r.addMul(rank, same, -int64(i))
		r.values[cell] = int32(r.reduce(rank, more)) + int32(i)
		r.open = slices.Insert(r.open, i, r.values[cell])
	}
	return r.values, nil
}

func (r *namedRanker) Rank(ctx context.Context, member []int32) (*big.Int, error) {
	if len(member) != r.Length {
		return nil, ErrNotListed
	}
	rank := new(big.Int)
	r.open = r.open[:0]
	for cell, value := range member {
		same, more, err := r.enter(ctx, cell, len(r.open))
		if err != nil {
			return nil, err
		}
		after := same
		i, isOpen := slices.BinarySearch(r.open, value)
		if !isOpen {
			after, r.open = more, slices.Insert(r.open, i, value)
		}
		if value < 0 || int(value) >= r.Names || after.Sign() == 0 {
			return nil, ErrNotListed
		}
		rank.Add(rank, r.before(value, i, same, more))
	}
	return rank, nil
}
