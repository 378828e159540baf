package randgen_test

import (
	"errors"
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/expand"
)

// The sample of: randgen surjection -n 8 -k 3 --base 0 --seed 7 --first 2
func ExampleNewSource() {
	fmt.Println(expand.Surjection(randgen.NewSource(7, 2), 8, 3))
	// Output: [1 2 2 1 2 0 1 0] <nil>
}

func ExampleKey() {
	src := randgen.NewSource(7, 0)
	src.Seed(randgen.Key(7, 2))
	fmt.Println(src.Uint64() == randgen.NewSource(7, 2).Uint64())
	// Output: true
}

func Example_errors() {
	_, err := expand.Surjection(randgen.NewSource(7, 0), 3, 8)
	fmt.Println(errors.Is(err, randgen.ErrImpossible))
	fmt.Println(err)
	// Output:
	// true
	// impossible request: k exceeds n: 3 elements cannot cover 8 values
}
