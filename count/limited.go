package count

import (
	"context"
	"fmt"
	"math/big"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/profile"
)

// maxLimitedWork keeps an exact count within seconds.
const maxLimitedWork = 28_000_000_000

// recurrenceWork is the time for so many terms that each sum width others. A number
// is about n long, and the division that ends a sum costs 8 products.
func recurrenceWork(n, terms, width int64) int64 { return n * terms * (width + 8) }

// blocksWork is the time for [intoBlocks].
func blocksWork(b numeric.Blocks) int64 {
	factorials := b.N * b.N / 16
	if b.Balanced() {
		return factorials
	}
	return factorials + recurrenceWork(b.N, b.N-b.K*b.Min, b.Max-b.Min)
}

// PartitionsIn returns the number of partitions in a class, which is 0 if it is
// empty.
//
// With limits on sizes it reaches n = 3,000 in any class, and n = 100,000 in
// balanced and other narrow ones. docs/size-limits.md has the rule.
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
		work += blocksWork(l.Into(k))
	}
	switch {
	case c.K == 0 && recurrenceWork(c.N, c.N, l.Max) <= min(work, maxLimitedWork):
		return intoAnyBlocks(ctx, l)
	case work > maxLimitedWork:
		return nil, fmt.Errorf("%w: with limits on sizes an exact count reaches n = 3,000, and 100,000 where they are narrow", randgen.ErrTooLarge)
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
	power := func(base *big.Int, exponent int64) *big.Int { return base.Exp(base, big.NewInt(exponent), nil) }
	factorial := func(n int64) *big.Int { return new(big.Int).MulRange(1, n) }
	q, divisor, excess := factorial(b.N), power(factorial(b.Min), b.K), b.N-b.K*b.Min
	if b.Balanced() { // so many blocks have one element more
		divisor.Mul(divisor, power(big.NewInt(b.Max), excess)).Mul(divisor, factorial(excess))
		return q.Quo(q, divisor.Mul(divisor, factorial(b.K-excess))), ctx.Err()
	}
	r := recurrence{first: 1, last: b.Max - b.Min, shift: b.Min}
	return r.term(ctx, q.Quo(q, divisor.Mul(divisor, factorial(b.K))), excess, func(e, i int64) int64 { return (b.K+1)*i - e })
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
