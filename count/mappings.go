package count

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/randgen-go/randgen"
)

// maxBits keeps a power, and writing it in decimal, within seconds.
const maxBits = 10_000_000

// Mappings returns k^n, the number of mappings from n elements to k values. It
// also counts the words of length n over k letters.
func Mappings(ctx context.Context, n, k int64) (*big.Int, error) {
	if err := checkSizes(n, k); err != nil {
		return nil, err
	}
	if k > 1 && n > maxBits/int64(bits.Len64(uint64(k-1))) {
		return nil, fmt.Errorf("%w: an exact count of mappings needs n * ceil(log2(k)) <= 1e7", randgen.ErrTooLarge)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return power(k, n), nil
}

// Log2Mappings returns the base-2 logarithm of [Mappings].
func Log2Mappings(n, k int64) (float64, error) {
	if err := checkSizes(n, k); err != nil {
		return 0, err
	}
	return float64(n) * math.Log2(float64(k)), nil
}

func power(base, exponent int64) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
}
