// Package residue computes a large integer from its residues modulo primes of one
// word. A formula that multiplies or divides large numbers many times then does so
// with words alone, and the result is still exact.
package residue

import (
	"context"
	"math/big"

	"github.com/randgen-go/randgen/internal/base/meter"
)

// Integer returns the integer from 0 to 2^bits that has the given residue in every
// field. The bound may be off by rounding, since 32 bits are spare. It reports to
// the meter of ctx.
func Integer(ctx context.Context, bits float64, residue func(*Field) Element) (*big.Int, error) {
	all := fields(int(max(bits, 0)+32)/primeBits + 1)
	residues, m := make([]Element, len(all)), meter.Of(ctx)
	for i := range all {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		residues[i] = residue(&all[i])
		m.Reach(float64(i+1) / float64(len(all)))
	}
	root := newTree(all, residues)
	sum := root.combine(big.NewInt(1))
	return sum.Mod(sum, &root.product), nil
}

// A tree holds the products of ever smaller runs of the primes.
type tree struct {
	product     big.Int
	left, right *tree

	field   *Field // of a leaf
	residue Element
}

func newTree(fields []Field, residues []Element) *tree {
	t, half := new(tree), len(fields)/2
	if half == 0 {
		t.field, t.residue = &fields[0], residues[0]
		t.product.SetUint64(t.field.prime)
		return t
	}
	t.left, t.right = newTree(fields[:half], residues[:half]), newTree(fields[half:], residues[half:])
	t.product.Mul(&t.left.product, &t.right.product)
	return t
}

// combine is the Chinese remainder theorem. It returns a number that has the residues
// of t once it is multiplied by others, the product of the primes outside t, which it
// uses up.
func (t *tree) combine(others *big.Int) *big.Int {
	others.Mod(others, &t.product)
	if f := t.field; f != nil {
		return others.SetInt64(f.value(f.Mul(t.residue, f.Inverse(f.Of(others.Int64())))))
	}
	left := t.left.combine(new(big.Int).Mul(others, &t.right.product))
	right := t.right.combine(others.Mul(others, &t.left.product))
	return left.Add(left.Mul(left, &t.right.product), right.Mul(right, &t.left.product))
}
