// Package limited counts the partitions whose blocks have limits on their sizes,
// for the exact counts and for the ranks.
//
// Let f be the sum of z^j/j! over the sizes Min..Max. The count for n elements is
// n! times the coefficient of z^n in f^K/K!, or in exp(f) for any number of blocks.
package limited

import (
	"context"
	"math/big"

	"github.com/randgen-go/randgen/internal/base/meter"
)

// A Class holds the partitions of N elements into K blocks of Min to Max elements.
// K = 0 stands for any number. With Named it holds the mappings to K values
// instead, and Min may be 0. K*Min must be at most N.
type Class struct {
	N, K, Min, Max int
	Named          bool
}

// Counts returns the count for each number of elements from 0 to N.
func (c Class) Counts(ctx context.Context) ([]big.Int, error) {
	counts := make([]big.Int, c.N+1)
	if err := c.sweep(ctx, c.firstTerm(), func(n int, scaled *big.Int) { counts[n].Set(scaled) }); err != nil {
		return nil, err
	}
	scale := big.NewInt(1)
	for n := c.N; n >= 0; n-- {
		counts[n].Quo(&counts[n], scale)
		scale.Mul(scale, big.NewInt(int64(n)))
	}
	return counts, nil
}

// spare returns the number of elements beyond the Min of each of K blocks.
func (c Class) spare() int { return c.N - c.K*c.Min }

// window returns the first and last i of the recurrence in [Class.sweep], and its shift.
func (c Class) window() (first, last, shift int) {
	if c.K > 0 {
		return 1, c.Max - c.Min, c.Min
	}
	return c.Min, c.Max, 0
}

// sweep shows a multiple of the coefficient of z^n, for n from K*Min to N. The first
// is start, which must make all of them whole.
//
// With q(e) for n = K*Min + e, the derivative makes e q(e) the sum of
// weight(e, i) q(e-i) shift!/(shift+i)! over i from first to last. For a power, that
// is J. C. P. Miller's recurrence. Horner's rule keeps the multipliers to a word.
func (c Class) sweep(ctx context.Context, start *big.Int, show func(n int, scaled *big.Int)) error {
	first, last, shift := c.window()
	weight := func(_, i int) int64 { return int64(i) }
	if c.K > 0 {
		weight = func(e, i int) int64 { return (int64(c.K)+1)*int64(i) - int64(e) }
	}
	recent := make([]big.Int, last+1) // a ring
	q := func(e int) *big.Int { return &recent[e%len(recent)] }
	show(c.K*c.Min, q(0).Set(start))
	var sum, product, word big.Int
	rising := big.NewInt(1) // (shift+i)!/shift! for the last i
	m := meter.Of(ctx)
	for e := 1; e <= c.spare() && ctx.Err() == nil; e++ {
		if e <= last {
			rising.Mul(rising, word.SetInt64(int64(shift+e)))
		}
		sum.SetInt64(0)
		for i := first; i <= min(e, last); i++ {
			product.Mul(&sum, word.SetInt64(int64(shift+i)))
			sum.Mul(q(e-i), word.SetInt64(weight(e, i))).Add(&sum, &product)
		}
		show(c.K*c.Min+e, q(e).Quo(&sum, product.Mul(rising, word.SetInt64(int64(e)))))
		m.Reach(float64(e) / float64(c.spare()))
	}
	return ctx.Err()
}

// firstTerm returns N! times the least coefficient, at which every block has Min elements.
func (c Class) firstTerm() *big.Int {
	factorial := func(n int) *big.Int { return new(big.Int).MulRange(1, int64(n)) }
	symmetries := factorial(c.Min)
	if symmetries.Exp(symmetries, big.NewInt(int64(c.K)), nil); !c.Named {
		symmetries.Mul(symmetries, factorial(c.K))
	}
	return symmetries.Quo(factorial(c.N), symmetries)
}
