package count

import (
	"context"
	"fmt"
	"math/big"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/numeric"
	"github.com/randgen-go/randgen/profile"
)

// maxLimitedWork keeps an exact count within seconds. It bounds n, which stands
// for the length of a number, times the terms of all the sums.
const maxLimitedWork = 3000 * 3000 * 3000

// PartitionsIn returns the number of partitions in a class, which is 0 if it is
// empty.
//
// With limits on sizes it reaches n = 3,000 in any class. Up to n = 100,000 it
// needs n (n - ak) (b - a) <= 2.7e10 for k blocks of a to b elements. For any
// number of blocks, that holds for the sum over k, or else n n b <= 2.7e10.
func PartitionsIn(ctx context.Context, c profile.Class) (*big.Int, error) {
	switch err := c.Validate(); {
	case err != nil:
		return nil, err
	case !c.Limited() && c.K == 0:
		return AllPartitions(ctx, c.N)
	case !c.Limited():
		return Partitions(ctx, c.N, c.K)
	}
	l, fewest, most := limitsOf(c)
	if fewest > most {
		return new(big.Int), nil
	}
	if err := checkWork(c.N, 1); err != nil {
		return nil, err
	}
	work := int64(0)
	for k := fewest; k <= most && work <= maxLimitedWork; k++ {
		b := l.Into(k)
		work += c.N * ((c.N-k*b.Min)*(b.Max-b.Min) + c.N/16) // the last term is for the factorials
	}
	switch {
	case c.K == 0 && c.N*c.N*l.Max <= min(work, maxLimitedWork):
		return intoAnyBlocks(ctx, l)
	case work > maxLimitedWork:
		return nil, fmt.Errorf("%w: the exact count is out of reach at this size, with limits so far apart", randgen.ErrTooLarge)
	}
	sum := new(big.Int)
	for k := fewest; k <= most; k++ {
		count, err := intoBlocks(ctx, l.Into(k))
		if err != nil {
			return nil, err
		}
		sum.Add(sum, count)
	}
	return sum, nil
}

// SurjectionsIn returns the number of surjections onto c.K >= 1 values whose
// preimages are a partition in the class. It has the limits of [PartitionsIn].
func SurjectionsIn(ctx context.Context, c profile.Class) (*big.Int, error) {
	if err := checkSizes(c.N, c.K); err != nil {
		return nil, err
	}
	count, err := PartitionsIn(ctx, c)
	if err != nil || count.Sign() == 0 {
		return count, err
	}
	return count.Mul(count, new(big.Int).MulRange(1, c.K)), nil
}

// limitsOf returns the limits of a class that has some, and the range of its
// numbers of blocks. The range is empty if the class is.
func limitsOf(c profile.Class) (l numeric.Limits, fewest, most int64) {
	l = numeric.NewLimits(c.N, c.MinSize, c.MaxSize)
	if fewest, most = l.Range(); c.K > 0 {
		fewest, most = max(fewest, c.K), min(most, c.K)
	}
	return l, fewest, most
}

// Let f be the sum of z^j/j! over the sizes a..b. The count is n! times the
// coefficient of z^n in f^k/k!, or in exp(f) for any number of blocks. Both
// recurrences below come from the derivative, and carry n! times each
// coefficient, which is whole.

// intoBlocks counts by J. C. P. Miller's recurrence for a power. With q(e) for
// z^(ak+e), e q(e) is the sum over i >= 1 of ((k+1) i - e) q(e-i) a!/(a+i)!.
func intoBlocks(ctx context.Context, b numeric.Blocks) (*big.Int, error) {
	divisor := new(big.Int).MulRange(1, b.Min)
	divisor.Exp(divisor, big.NewInt(b.K), nil).Mul(divisor, new(big.Int).MulRange(1, b.K))
	first := new(big.Int).MulRange(1, b.N)
	r := recurrence{first: 1, last: b.Max - b.Min, shift: b.Min}
	return r.term(ctx, first.Quo(first, divisor), b.N-b.K*b.Min, func(e, i int64) int64 { return (b.K+1)*i - e })
}

// intoAnyBlocks counts by m q(m) = the sum over sizes j of j q(m-j)/j!.
func intoAnyBlocks(ctx context.Context, l numeric.Limits) (*big.Int, error) {
	r := recurrence{first: l.Min, last: l.Max}
	return r.term(ctx, new(big.Int).MulRange(1, l.N), l.N, func(_, j int64) int64 { return j })
}

// A recurrence says that e q(e) is the sum of weight(e, i) q(e-i) shift!/(shift+i)!,
// over i from first to last.
type recurrence struct{ first, last, shift int64 }

// term returns q(end), given q(0). Horner's rule keeps the multipliers to a word.
func (r recurrence) term(ctx context.Context, start *big.Int, end int64, weight func(e, i int64) int64) (*big.Int, error) {
	recent := make([]big.Int, r.last+1) // a ring
	q := func(e int64) *big.Int { return &recent[e%(r.last+1)] }
	q(0).Set(start)
	var sum, product, word big.Int
	rising := big.NewInt(1) // (shift+i)!/shift! for the last i
	for e := int64(1); e <= end; e++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if e <= r.last {
			rising.Mul(rising, word.SetInt64(r.shift+e))
		}
		sum.SetInt64(0)
		for i := r.first; i <= min(e, r.last); i++ {
			product.Mul(&sum, word.SetInt64(r.shift+i))
			sum.Mul(q(e-i), word.SetInt64(weight(e, i))).Add(&sum, &product)
		}
		q(e).Quo(&sum, product.Mul(rising, word.SetInt64(e)))
	}
	return new(big.Int).Set(q(end)), nil
}
