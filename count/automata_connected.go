package count

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/residue"
)

// connectedStructures returns the total weight of the strongly connected structures.
//
// Give the states names, and drop accessibility. Every table has a strongly
// connected component that no transition leaves. So if a choice of such components
// counts -1 for each, all choices in all tables on n > 0 states sum to 0:
//
//	the sum over t of C(n,t) e(t) rows^(n-t) = 0,
//
// where e(t) is the signed count of tables on t states that consist of such
// components, and rows is the number of rows of any other state. The component of
// the first state then gives s(t), the count of strongly connected tables:
//
//	e(n) = -(the sum over t > 0 of C(n-1,t-1) s(t) e(n-t)).
//
// Dividing e(t) by t! and s(t) by (t-1)! takes the binomials out of both. With its
// initial state first an accessible table has (n-1)! namings, so that is also the result.
func (c AutomatonClass) connectedStructures(ctx context.Context) (*big.Int, error) {
	if c.States*c.States*c.Letters > maxConnected {
		return nil, fmt.Errorf("%w: an exact count of strongly connected automata needs states^2 * letters <= 1e6", randgen.ErrTooLarge)
	}
	states := int(c.States)
	bits := float64(c.States*c.Letters)*math.Log2(float64(c.choices(c.States))) - logFactorial(c.States-1)/math.Ln2 // all tables
	inverses, s := make([]residue.Element, states+1), make([]residue.Element, states+1)
	falling := make([]residue.Element, states+1) // e(t) is at states-t
	return residue.Integer(ctx, bits, func(f *residue.Field) residue.Element {
		f.InverseFactorials(inverses)
		falling[states] = f.One()
		for n := 1; n <= states; n++ {
			e, rows := falling[states-n:], f.Pow(f.Of(c.choices(int64(n))), c.Letters)
			var sum residue.Element
			for others := n; others > 0; others-- { // Horner's rule
				sum = f.Mul(f.Sub(sum, f.Mul(e[others], inverses[others])), rows)
			}
			e[0] = sum
			s[n] = f.Sub(0, f.Add(f.Mul(sum, f.Of(int64(n))), f.Dot(s[1:n], e[1:])))
		}
		return s[states]
	})
}

// choices returns the total weight of the values of a cell, among so many states.
func (c AutomatonClass) choices(states int64) int64 {
	if c.Partial {
		return states*c.weight() + 1
	}
	return states
}
