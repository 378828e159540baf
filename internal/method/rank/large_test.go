package rank

import (
	"math/big"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/internal/base/random"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/profile"
)

// The first classes have thinned tables.
func TestLargeRanksAgreeWithTheCursors(t *testing.T) {
	var src random.Recycler
	if err := src.Reset(stattest.Source(t)); err != nil {
		t.Fatal(err)
	}
	for _, order := range []Order{
		Limits{N: 701, Min: 1, Max: 701}.Order(),
		Limits{N: 700, K: 250, Min: 1, Max: 700}.Order(),
		Limits{N: 700, K: 250, Min: 1, Max: 700, Named: true}.Order(),
		Limits{N: 500, K: 1e5, Max: 500, Named: true}.Order(),
		Structures(450, 2, true, 0).Order(),
		Limits{N: 1000, K: 998, Min: 1, Max: 1000}.Order(),
		Limits{N: 80, K: 25, Min: 2, Max: 5}.Order(),
		Limits{N: 60, K: 7, Min: 4, Max: 60, Named: true}.Order(),
		Limits{N: 60, Min: 3, Max: 7}.Order(),
		stattest.Must(SizesOrder([]int64{300, 0, 1, 200, 200}, 701)),
		stattest.Must(ProfileOrder(profile.Profile{{Size: 1, Count: 5}, {Size: 3, Count: 6}, {Size: 20, Count: 2}}, false)),
	} {
		list := NewList[[]int32](t.Context(), order)
		count := stattest.Must(list.Len())
		nearEnd := new(big.Int).Sub(count, big.NewInt(3))
		for _, rank := range []*big.Int{new(big.Int), new(Die).Below(&src, nearEnd), new(Die).Below(&src, nearEnd), nearEnd} {
			members := take(stattest.Must(list.From(rank)), 4)
			if rank == nearEnd && len(members) != 3 {
				t.Fatalf("%+v: %d members from 3 before the end", order, len(members))
			}
			for _, member := range members {
				if stattest.Must(list.Rank(member)).Cmp(rank) != 0 || !slices.Equal(stattest.Must(list.Unrank(rank)), member) {
					t.Fatalf("%+v: Rank, Unrank and the cursor disagree at %v", order, rank)
				}
				rank.Add(rank, big.NewInt(1))
			}
		}
	}
}
