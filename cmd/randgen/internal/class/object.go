// Package class has what the commands that draw from a class share with those that
// list it and count it, and the memory that a class of block sizes needs.
package class

import (
	"context"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
)

// An Object is a kind of thing that can be counted, and perhaps listed.
type Object struct {
	Use    string // its name, and the flags that name a class
	Plural string
	Order  string // of its list

	// AddFlags makes a command draw or list. It is nil if there is no list.
	AddFlags func(*cobra.Command, Mode)
	// AddCountFlags adds the flags that name a class, and no others.
	AddCountFlags func(*cobra.Command) CounterMaker
}

// A Counter counts one class.
type Counter struct {
	Exact func(ctx context.Context) (*big.Int, error)
	Log2  func(ctx context.Context) (float64, error)
}

// A CounterMaker reads the class from the flags, once they are parsed.
type CounterMaker func(in *input.Flags, memory *budget.Cap) (Counter, error)

// CounterOf counts a class with two functions of package count.
func CounterOf[C any](class C, exact func(context.Context, C) (*big.Int, error), log2 func(C) (float64, error)) Counter {
	return Counter{
		func(ctx context.Context) (*big.Int, error) { return exact(ctx, class) },
		func(context.Context) (float64, error) { return log2(class) },
	}
}
