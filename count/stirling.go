package count

import (
	"context"
	"math"
	"math/big"

	"github.com/randgen-go/randgen/internal/base/meter"
	"github.com/randgen-go/randgen/internal/base/residue"
)

// fewValues is the k up to which k large powers are quicker than residues.
const fewValues = 100

// fewSurjections is inclusion and exclusion: the sum of (-1)^(k-m) C(k,m) m^n.
func fewSurjections(ctx context.Context, n, k int64) (*big.Int, error) {
	sum, choices := new(big.Int), big.NewInt(1)
	for m := k; m > 0; m-- {
		meter.Of(ctx).Reach(float64(k-m) / float64(k))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		term := power(m, n)
		sum.Add(sum, term.Mul(term, choices))
		choices.Mul(choices, big.NewInt(-m)).Quo(choices, big.NewInt(k-m+1))
	}
	return sum, nil
}

// stirlingSum returns the number of partitions of n >= 1 elements into k blocks or, with
// orFewer, into at most k. Divided by k!, the sum above is
//
//	S(n,k) = the sum over m of m^n/m! times (-1)^(k-m)/(k-m)!,
//
// and summing that over k puts partial sums in place of the second factor.
func stirlingSum(ctx context.Context, n, k int64, orFewer bool) (*big.Int, error) {
	bits := stirlingBits(n, k)
	for fewer := int64(1); orFewer && fewer < k; fewer++ {
		bits = max(bits, stirlingBits(n, fewer)+math.Log2(float64(k)))
	}
	factors := someFactors(k)
	powers, inverses, weights := make([]residue.Element, k+1), make([]residue.Element, k+1), make([]residue.Element, k+1)
	return residue.Integer(ctx, bits+1, func(f *residue.Field) residue.Element {
		f.InverseFactorials(inverses)
		var weight residue.Element
		for missed, inverse := range inverses {
			if !orFewer {
				weight = 0
			}
			if missed%2 > 0 {
				inverse = f.Sub(0, inverse)
			}
			weight = f.Add(weight, inverse)
			m := int(k) - missed
			weights[m] = f.Mul(weight, inverses[m])
		}
		for m := int32(1); m <= int32(k); m++ {
			if factor := factors[m]; factor > 0 {
				powers[m] = f.Mul(powers[factor], powers[m/factor])
			} else {
				powers[m] = f.Pow(f.Of(int64(m)), n)
			}
		}
		return f.Dot(powers, weights)
	})
}

// stirlingBits bounds log2 S(n,k). Naming the blocks gives at most k^n mappings, and
// a partition is known by the blocks' first elements and the blocks of the others.
func stirlingBits(n, k int64) float64 {
	perElement := math.Log2(float64(k))
	return min(float64(n)*perElement-logFactorial(k)/math.Ln2, logBinomial(n, k)/math.Ln2+float64(n-k)*perElement)
}

// someFactors is the sieve of Eratosthenes. It returns a proper factor of each number
// up to last, or 0 if it has none.
func someFactors(last int64) []int32 {
	factors := make([]int32, last+1)
	for p := int64(2); p*p <= last; p++ {
		for multiple := p * p; multiple <= last && factors[p] == 0; multiple += p {
			factors[multiple] = int32(p)
		}
	}
	return factors
}
