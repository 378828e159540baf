package count

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/method/rank"
)

// These limits keep an exact count within seconds.
const (
	maxN    = 100_000
	maxWork = 100_000_000
)

// Surjections returns the number of surjections from n elements onto k values,
// which is 0 if k > n. It also counts the words of length n that use all of k letters.
func Surjections(ctx context.Context, n, k int64) (*big.Int, error) { return onto(ctx, n, k, true) }

// Partitions returns the number of partitions of n elements into k blocks, the
// Stirling number of the second kind.
func Partitions(ctx context.Context, n, k int64) (*big.Int, error) { return onto(ctx, n, k, false) }

// onto counts the partitions into k blocks or, if those are named, the surjections.
func onto(ctx context.Context, n, k int64, named bool) (*big.Int, error) {
	if err := checkSizes(n, k); err != nil {
		return nil, err
	}
	if k > n {
		return new(big.Int), nil
	}
	if err := cmp.Or(checkWork(n, k), ctx.Err()); err != nil {
		return nil, err
	}
	if k <= fewValues {
		count, err := fewSurjections(ctx, n, k)
		if err != nil || named {
			return count, err
		}
		return count.Quo(count, rank.Factorial(int(k))), nil
	}
	count, err := stirlingSum(ctx, n, k, false)
	if err != nil || !named {
		return count, err
	}
	return count.Mul(count, rank.Factorial(int(k))), nil
}

// AllPartitions returns the number of partitions of n elements, the Bell number.
func AllPartitions(ctx context.Context, n int64) (*big.Int, error) {
	if err := checkSizes(n, 1); err != nil {
		return nil, err
	}
	if err := cmp.Or(checkWork(n, n), ctx.Err()); err != nil {
		return nil, err
	}
	if n == 0 {
		return big.NewInt(1), nil
	}
	return stirlingSum(ctx, n, n, true)
}

func checkSizes(n, k int64) error {
	if n < 0 || k < 1 {
		return fmt.Errorf("%w: n is %d and k is %d, but n must be at least 0 and k at least 1", randgen.ErrInvalid, n, k)
	}
	return nil
}

func checkWork(n, k int64) error {
	if n > maxN || n*k > maxWork {
		return fmt.Errorf("%w: an exact count needs n <= 100,000 and n*k <= 1e8, with k = n for any number of blocks", randgen.ErrTooLarge)
	}
	return nil
}
