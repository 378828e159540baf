package profile_test

import (
	"fmt"

	"github.com/randgen-go/randgen/profile"
)

func ExampleProfile_Largest() {
	for _, p := range []profile.Profile{{{Size: 1, Count: 4}, {Size: 3, Count: 2}}, {{Size: 0, Count: 5}, {Size: 2, Count: 1}}, {}} {
		fmt.Println(p.Largest(), p.Smallest(), p.Blocks(), p.Singletons(), p.CountOf(2))
	}
	// Output:
	// 3 1 6 4 0
	// 2 0 1 0 1
	// 0 0 0 0 0
}
