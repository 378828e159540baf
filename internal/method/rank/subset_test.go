package rank

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"
)

func TestSubsetsAgainstBinaryNumbers(t *testing.T) {
	const length = 7
	for size := range length + 1 {
		var want [][]bool
		for mask := range uint(1 << length) {
			if bits.OnesCount(mask) == size {
				flags := make([]bool, length)
				for i := range flags {
					flags[i] = mask>>(length-1-i)&1 == 1
				}
				want = append(want, flags)
			}
		}
		var s Subsets
		flags, unranked, count := slices.Clone(want[0]), make([]bool, length), big.NewInt(int64(len(want)))
		c := NewSubsetCursor(flags)
		for step := range 2 * len(want) { // twice round
			i := step % len(want)
			s.Unrank(unranked, size, count, big.NewInt(int64(i)))
			if !slices.Equal(flags, want[i]) || !slices.Equal(unranked, want[i]) || s.Rank(want[i], size, count).Int64() != int64(i) {
				t.Fatalf("subset %d is %v, but the cursor has %v and Unrank gives %v", i, want[i], flags, unranked)
			}
			if more := c.Next(); more != (i+1 < len(want)) {
				t.Fatalf("after subset %d of %d, Next returns %v", i, len(want), more)
			}
		}
	}
}

func TestLargeSubsetsRoundTrip(t *testing.T) {
	var s Subsets
	flags, count := make([]bool, 200), new(big.Int).Binomial(200, 70)
	for part := range int64(8) {
		rank := new(big.Int).Sub(count, big.NewInt(1))
		rank.Mul(rank, big.NewInt(part)).Quo(rank, big.NewInt(7))
		if s.Unrank(flags, 70, count, new(big.Int).Set(rank)); s.Rank(flags, 70, count).Cmp(rank) != 0 {
			t.Errorf("rank %v does not come back", rank)
		}
	}
}
