package paths

import (
	"context"
	"math"
	"math/bits"
)

// AddCapped returns sum + times*count, or 2^63-1 if that is less. None may be negative.
func AddCapped(sum, times, count int64) int64 {
	high, low := bits.Mul64(uint64(times), uint64(count))
	if high > 0 || low > uint64(math.MaxInt64-sum) {
		return math.MaxInt64
	}
	return sum + int64(low)
}

// CappedCounts returns the number of words of each length up to longest, as far as
// 2^63-1. It takes [Language.Steps], however many words there are.
func (l *Language) CappedCounts(ctx context.Context, longest int) ([]int64, error) {
	counts, longer := make([]int64, l.a.States), make([]int64, l.a.States)
	for state, accepting := range l.a.Accepting {
		if accepting {
			counts[state] = 1
		}
	}
	ofLength := make([]int64, longest+1)
	for length := range ofLength {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		ofLength[length] = counts[l.a.Initial]
		for state := range longer {
			longer[state] = 0
			for _, e := range l.from(state) {
				longer[state] = AddCapped(longer[state], int64(e.letters), counts[e.target])
			}
		}
		counts, longer = longer, counts
	}
	return ofLength, nil
}
