package rank

import (
	"math/big"

	"github.com/randgen-go/randgen/profile"
)

// zero is read-only.
var zero = new(big.Int)

// A calculator does arithmetic between big and small integers. Once its scratch
// has grown, it allocates nothing.
type calculator struct{ small, product, rest big.Int }

// mul sets z to x*factor.
func (c *calculator) mul(z, x *big.Int, factor int64) *big.Int {
	return z.Mul(x, c.small.SetInt64(factor))
}

// addMul adds x*factor to z.
func (c *calculator) addMul(z, x *big.Int, factor int64) *big.Int {
	if factor == 1 {
		return z.Add(z, x)
	}
	return z.Add(z, c.mul(&c.product, x, factor))
}

// scale multiplies z by a fraction that leaves it whole.
func (c *calculator) scale(z *big.Int, numerator, denominator int64) *big.Int {
	c.popDigit(c.mul(z, z, numerator), denominator)
	return z
}

// popDigit divides z by base, and returns the remainder.
func (c *calculator) popDigit(z *big.Int, base int64) int64 {
	z.QuoRem(z, c.small.SetInt64(base), &c.rest)
	return c.rest.Int64()
}

// reduce takes z modulo unit, and returns the quotient, which must be small.
func (c *calculator) reduce(z, unit *big.Int) int64 {
	c.product.QuoRem(z, unit, &c.rest)
	z.Set(&c.rest)
	return c.product.Int64()
}

// skip subtracts count from rank if it can, and reports whether it did.
func skip(rank, count *big.Int) bool {
	if rank.Cmp(count) < 0 {
		return false
	}
	rank.Sub(rank, count)
	return true
}

// Factorial returns n!.
func Factorial(n int) *big.Int { return new(big.Int).MulRange(1, int64(n)) }

// Symmetries returns the number of ways to write down one partition with profile p,
// with blocks of one size in any order, and each block's elements in any order.
func Symmetries(p profile.Profile) *big.Int {
	product := big.NewInt(1)
	for _, e := range p {
		within := Factorial(int(e.Size))
		product.Mul(product, within.Exp(within, big.NewInt(e.Count), nil)).Mul(product, Factorial(int(e.Count)))
	}
	return product
}

func clone(numbers []big.Int) []big.Int {
	clones := make([]big.Int, len(numbers))
	for i := range numbers {
		clones[i].Set(&numbers[i])
	}
	return clones
}
