package rank

import (
	"context"
	"math/big"
)

// A growthRanker ranks a Growth without Names. A cell's choices are -1, the open
// values and the next value, in that order.
type growthRanker struct {
	window
	// The cells so far make each way to finish count copies times. Unrank keeps
	// the rank divided by that, and the remainder in copy.
	copies, copy big.Int
	repeats      big.Int // the ways to finish after each choice of an open value
}

func (r *growthRanker) Unrank(ctx context.Context, rank *big.Int) ([]int32, error) {
	r.copies.SetInt64(1)
	r.copy.SetInt64(0)
	open, _ := r.band(0)
	for cell := range r.values {
		same, _, err := r.enter(ctx, cell, open)
		if err != nil {
			return nil, err
		}
		if r.Partial && !skip(rank, same) {
			r.values[cell] = -1
			continue
		}
		if r.Outputs > 1 {
			r.addMul(&r.copy, &r.copies, r.popDigit(rank, r.weight()))
			r.mul(&r.copies, &r.copies, r.weight())
		}
		if skip(rank, r.mul(&r.repeats, same, int64(open))) {
			r.values[cell] = int32(open)
			open++
		} else {
			r.values[cell] = int32(r.reduce(rank, same))
		}
	}
	rank.Set(&r.copy)
	return r.values, nil
}

func (r *growthRanker) Rank(ctx context.Context, member []int32) (*big.Int, error) {
	if len(member) != r.Length {
		return nil, ErrNotListed
	}
	rank, copies, before := new(big.Int), big.NewInt(1), new(big.Int)
	open, _ := r.band(0)
	for cell, value := range member {
		same, more, err := r.enter(ctx, cell, open)
		if err != nil {
			return nil, err
		}
		after := same
		if int(value) == open {
			after, open = more, open+1
		}
		if value < r.floor() || int(value) >= open || after.Sign() == 0 {
			return nil, ErrNotListed
		}
		if value >= 0 {
			r.mul(before, same, int64(value)*r.weight()-int64(r.floor()))
			rank.Add(rank, before.Mul(before, copies))
			r.mul(copies, copies, r.weight())
		}
	}
	return rank, nil
}
