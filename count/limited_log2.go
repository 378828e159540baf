package count

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/profile"
)

// Log2PartitionsIn returns the base-2 logarithm of [PartitionsIn], to 10 digits
// at any size. It is -Inf if the class is empty.
func Log2PartitionsIn(c profile.Class) (float64, error) {
	switch err := c.Validate(); {
	case err != nil:
		return 0, err
	case !c.Limited() && c.K == 0:
		return Log2AllPartitions(c.N)
	case !c.Limited():
		return Log2Partitions(c.N, c.K)
	}
	switch l, fewest, most := limitsOf(c); {
	case fewest > most:
		return math.Inf(-1), nil
	case fewest == most:
		return logIntoBlocks(l.Into(most)) / math.Ln2, nil
	default:
		return logIntoAnyBlocks(l) / math.Ln2, nil
	}
}

// Log2SurjectionsIn returns the base-2 logarithm of [SurjectionsIn], to 10 digits
// at any size. It is -Inf if the class is empty.
func Log2SurjectionsIn(c profile.Class) (float64, error) {
	if err := checkSizes(c.N, c.K); err != nil {
		return 0, err
	}
	log2, err := Log2PartitionsIn(c)
	if err != nil {
		return 0, err
	}
	return log2 + logFactorial(c.K)/math.Ln2, nil
}

// logIntoAnyBlocks sums over the number of blocks. Where that varies widely, the
// terms are so smooth that a sum over every step-th of them has the same value.
func logIntoAnyBlocks(l numeric.Limits) float64 {
	fewest, most := l.Range()
	typical, deviation := l.Typical(l.Saddle())
	step := max(1, int64(deviation/2))
	total := logIntoBlocks(l.Into(typical))
	for _, stride := range []int64{step, -step} {
		// Past 40 steps, or 10 deviations, a term could only be rounding.
		for i, k := 0, typical+stride; i < 40 && fewest <= k && k <= most; i, k = i+1, k+stride {
			term := logIntoBlocks(l.Into(k))
			if term < total-40 {
				break
			}
			total = max(total, term) + math.Log1p(math.Exp(-math.Abs(total-term)))
		}
	}
	return total + math.Log(float64(step))
}

func logIntoBlocks(b numeric.Blocks) float64 {
	switch {
	case b.Balanced():
		return b.LogBalanced().Float()
	case b.TooSpread() || b.N/b.K > 1e12 || b.Misfits() < 1e-12:
		// Limits cost a block about the log of the factor by which they narrow its
		// range. In blocks so large that is under 1e-10 of what its elements bring.
		return b.LogMappings().Float()
	}
	law := b.Saddle()
	logScale, variance := b.LogScale(law).Float(), float64(b.K)*law.Variance
	// The local limit theorem errs by about a tenth of 1/k or of 1/variance.
	if min(float64(b.K), variance)*logScale > 1e10 {
		return logScale - math.Log(2*math.Pi*variance)/2
	}
	return logScale + logSumIsN(b, law, variance)
}

// logSumIsN returns the log of the probability that K variables of the law sum
// to N. It inverts the characteristic function on so many points that no other
// sum with any weight is congruent to N.
func logSumIsN(b numeric.Blocks, law numeric.Restricted, variance float64) float64 {
	points := int64(1) << bits.Len(uint(24*math.Sqrt(variance))+32)
	// Transform the law less a unit at its mode. That gives the characteristic
	// function less 1, with the digits that its K-th power needs.
	values := make([]complex128, points)
	for size, weight := range law.Weights(0x1p-64 / float64(b.K)) {
		if size != law.Mode {
			values[(size-law.Mode)&(points-1)] += complex(weight/law.Mass, 0)
			values[0] -= complex(weight/law.Mass, 0)
		}
	}
	k, excess, total := float64(b.K), b.N-b.K*law.Mode, 0.0
	for i, value := range fourier.CoefficientsRadix2(values) {
		x, y := real(value), imag(value)
		if logModulus := k * math.Log1p(max(2*x+x*x+y*y, -1)) / 2; logModulus > -50 {
			turn := float64(int64(i)*excess&(points-1)) / float64(points)
			total += math.Exp(logModulus) * math.Cos(k*math.Atan2(y, 1+x)+2*math.Pi*turn)
		}
	}
	return math.Log(total / float64(points))
}
