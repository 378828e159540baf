package count

import (
	"context"
	"fmt"
	"math/big"

	"github.com/randgen-go/randgen"
)

// These limits keep an exact count within seconds.
const (
	maxN    = 100_000
	maxWork = 100_000_000
)

// Surjections returns the number of surjections from n elements onto k values,
// which is 0 if k > n. It also counts the words of length n that use all of k letters.
func Surjections(ctx context.Context, n, k int64) (*big.Int, error) {
	if err := checkSizes(n, k); err != nil {
		return nil, err
	}
	if k > n {
		return new(big.Int), nil
	}
	if err := checkWork(n, k); err != nil {
		return nil, err
	}
	// Inclusion and exclusion: the sum of (-1)^(k-m) C(k,m) m^n.
	return sumOfPowers(ctx, n, k, func(missed int64, weight *big.Int) {
		weight.SetInt64(1 - 2*(missed%2))
	})
}

// Partitions returns the number of partitions of n elements into k blocks, the
// Stirling number of the second kind.
func Partitions(ctx context.Context, n, k int64) (*big.Int, error) {
	count, err := Surjections(ctx, n, k)
	if err != nil || count.Sign() == 0 {
		return count, err
	}
	return count.Div(count, new(big.Int).MulRange(1, k)), nil
}

// AllPartitions returns the number of partitions of n elements, the Bell number.
func AllPartitions(ctx context.Context, n int64) (*big.Int, error) {
	if err := checkSizes(n, 1); err != nil {
		return nil, err
	}
	if err := checkWork(n, n); err != nil {
		return nil, err
	}
	// Summed over k, the formula above gives n! B(n) = the sum of
	// C(n,m) D(n-m) m^n, where D(i) = i D(i-1) + (-1)^i counts derangements.
	count, err := sumOfPowers(ctx, n, n, func(i int64, derangements *big.Int) {
		derangements.Mul(derangements, big.NewInt(i)).Add(derangements, big.NewInt(1-2*(i%2)))
	})
	if err != nil {
		return nil, err
	}
	return count.Div(count, new(big.Int).MulRange(1, n)), nil
}

// sumOfPowers returns the sum of C(k,i) w(i) (k-i)^n over i = 0..k, where next
// turns w(i-1) into w(i).
func sumOfPowers(ctx context.Context, n, k int64, next func(i int64, weight *big.Int)) (*big.Int, error) {
	sum, weight, term, choices := new(big.Int), new(big.Int), new(big.Int), big.NewInt(1)
	for i := int64(0); i <= k; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		next(i, weight)
		term.Exp(big.NewInt(k-i), big.NewInt(n), nil)
		sum.Add(sum, term.Mul(term, choices).Mul(term, weight))
		choices.Mul(choices, big.NewInt(k-i)).Div(choices, big.NewInt(i+1))
	}
	return sum, nil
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
