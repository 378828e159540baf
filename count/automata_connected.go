package count

import (
	"context"
	"fmt"
	"math/big"

	"github.com/randgen-go/randgen"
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
func (c AutomatonClass) connectedStructures(ctx context.Context) (*big.Int, error) {
	if c.States*c.States*c.Letters > maxConnected {
		return nil, fmt.Errorf("%w: an exact count of strongly connected automata needs states^2 * letters <= 1e6", randgen.ErrTooLarge)
	}
	e, s, pascal := make([]big.Int, c.States+1), make([]big.Int, c.States+1), make([]big.Int, c.States+1)
	e[0].SetInt64(1)
	pascal[0].SetInt64(1)
	var term big.Int
	for n := int64(1); n <= c.States; n++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for t := int64(1); t < n; t++ { // pascal holds C(n-1, .)
			term.Mul(&pascal[t-1], &s[t])
			s[n].Sub(&s[n], term.Mul(&term, &e[n-t]))
		}
		for t := n; t > 0; t-- {
			pascal[t].Add(&pascal[t], &pascal[t-1])
		}
		rows := power(c.choices(n), c.Letters)
		for t := range n { // Horner's rule
			e[n].Sub(&e[n], term.Mul(&pascal[t], &e[t])).Mul(&e[n], rows)
		}
		s[n].Sub(&s[n], &e[n])
	}
	// With its initial state first, an accessible table has (n-1)! namings.
	return new(big.Int).Quo(&s[c.States], new(big.Int).MulRange(1, c.States-1)), nil
}

// choices returns the total weight of the values of a cell, among so many states.
func (c AutomatonClass) choices(states int64) int64 {
	if c.Partial {
		return states*c.weight() + 1
	}
	return states
}
