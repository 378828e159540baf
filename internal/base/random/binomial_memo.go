package random

import (
	"math"

	"github.com/randgen-go/randgen/internal/base/numeric"
)

// A memo remembers P(0) of recent binomials. Small samples in a batch ask for the
// same few again and again, and the power costs more than the rest of the variate.
type memo [1 << memoBits]struct {
	n         int64
	p, atZero float64
}

const (
	memoBits = 9
	// memoAfter spares a Source that draws few binomials the allocation.
	memoAfter = 1000
)

// atZero returns (1-p)^n for n > 0, with the same bits whether it is remembered or not.
func (s *Source) atZero(n int64, p float64) float64 {
	if s.memo == nil {
		if s.Binomials < memoAfter {
			return noSuccess(n, p)
		}
		s.memo = new(memo)
	}
	const golden = 0x9e3779b97f4a7c15
	entry := &s.memo[(math.Float64bits(p)+uint64(n))*golden>>(64-memoBits)]
	if entry.n != n || entry.p != p {
		entry.n, entry.p, entry.atZero = n, p, noSuccess(n, p)
	}
	return entry.atZero
}

func noSuccess(n int64, p float64) float64 {
	return numeric.Exp(float64(float64(n) * numeric.Log1p(-p)))
}
