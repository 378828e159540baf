package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/count"
	"github.com/randgen-go/randgen/profile"
)

type countFlags struct {
	n, k *setting.Flag[int64]
	log2 *bool
}

func countCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "count surjection|partition|dfa -n N [-k K]",
		Short: "Count the objects that the command of that name draws from",
		Example: `  randgen count surjection -n 5 -k 3
  randgen count partition -n 100
  randgen count dfa -n 20 -k 2
  randgen count partition -n 1e18 -k 3e17 --log2`,
		Args:      cobra.ExactArgs(1),
		ValidArgs: []string{"surjection", "partition", "dfa"},
	}
	f := countFlags{
		n:    setting.Size(c, "elements,n", "number of elements or states"),
		k:    setting.Size(c, "values,k", "number of values, blocks (default: any) or letters (default 2)"),
		log2: c.Flags().Bool("log2", false, "print the base-2 logarithm, the entropy of a sample; any size"),
	}
	c.Flags().SortFlags = false
	c.RunE = func(c *cobra.Command, args []string) error {
		counter, err := f.choose(c, args[0])
		if err != nil {
			return err
		}
		text, err := f.evaluate(c.Context(), counter)
		if err != nil {
			return err
		}
		return output.ToStdout(func(out *os.File) error {
			_, err := fmt.Fprintln(out, text)
			return err
		})
	}
	return c
}

// A counter counts one kind of object, and states the limit of its exact count.
type counter struct {
	exact func(ctx context.Context, n, k int64) (*big.Int, error)
	log2  func(n, k int64) (float64, error)
	limit string
}

func (f countFlags) choose(c *cobra.Command, object string) (counter, error) {
	const productLimit = "n <= 100,000 and n*k <= 1e8"
	switch {
	case object == "surjection":
		return counter{count.Surjections, count.Log2Surjections, productLimit}, usage.Require(c, "elements", "values")
	case object == "partition" && f.k.Given:
		return counter{count.Partitions, count.Log2Partitions, productLimit}, usage.Require(c, "elements")
	case object == "partition":
		return counter{
			func(ctx context.Context, n, _ int64) (*big.Int, error) { return count.AllPartitions(ctx, n) },
			func(n, _ int64) (float64, error) { return count.Log2AllPartitions(n) },
			"n <= 10,000",
		}, usage.Require(c, "elements")
	case object == "dfa":
		if !f.k.Given {
			f.k.Value = 2
		}
		return counter{count.DFAs, count.Log2DFAs, "n*k <= 10,000"}, usage.Require(c, "elements")
	}
	return counter{}, usage.UnknownChoice("object", object, c.ValidArgs)
}

func (f countFlags) evaluate(ctx context.Context, c counter) (string, error) {
	if *f.log2 {
		bits, err := c.log2(f.n.Value, f.k.Value)
		if math.IsInf(bits, -1) {
			err = fmt.Errorf("%w, so the count is 0 and has no logarithm", profile.ErrNoSurjection)
		}
		return strconv.FormatFloat(bits, 'g', 12, 64), err
	}
	exact, err := c.exact(ctx, f.n.Value, f.k.Value)
	if errors.Is(err, randgen.ErrTooLarge) {
		err = fmt.Errorf("%w: exact counts need %s; --log2 goes beyond", randgen.ErrTooLarge, c.limit)
	}
	return exact.String(), err
}
