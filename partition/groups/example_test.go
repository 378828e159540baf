package groups_test

import (
	"fmt"
	"math/rand/v2"

	"github.com/randgen-go/randgen/partition/groups"
	"github.com/randgen-go/randgen/profile"
)

// Six patients at two sites go into two arms. Each arm gets three, and each site is
// split two to one.
func ExampleRandom() {
	arms, err := groups.Random(rand.NewPCG(1, 2), groups.Design{
		Class:  profile.Class{N: 6, K: 2},
		Strata: []int32{0, 0, 0, 1, 1, 1},
	})
	fmt.Println(arms, err)
	// Output: [1 1 0 0 1 0] <nil>
}

// Four people have worked in pairs twice, so only one way to pair them is left.
func ExampleDesign_apart() {
	pairs, err := groups.Random(rand.NewPCG(1, 2), groups.Design{
		Sizes: []int64{2, 2},
		Apart: [][]int32{{0, 1}, {2, 3}, {0, 2}, {1, 3}},
	})
	fmt.Println(pairs, err)
	// Output: [1 0 0 1] <nil>
}
