package draw

import (
	"context"
	"math"

	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/base/numeric"
)

// Mapping draws the profile of a mapping: the paper's RandomMapProfile. It
// settles half of the values at a time while that pays, and the rest one by one.
type Mapping struct {
	N, K int64
	// ValuesPerStep is how many values a window walk must settle for each of
	// its steps to beat a binomial for each value. It is part of the seeded output.
	ValuesPerStep float64

	window Window
	tally  Tally
	sizes  []int64
}

// NewMapping returns the method for n elements and k values. Both may change between draws.
func NewMapping(n, k int64) *Mapping { return &Mapping{N: n, K: k, ValuesPerStep: 3} }

// HalvingPays reports whether to settle half of k values at once.
func (m *Mapping) HalvingPays(n, k int64) bool {
	return k > 1 && float64(k) > m.ValuesPerStep*2*spread(float64(n)/float64(k), k)
}

// Draw leaves the profile in w.Result.
func (m *Mapping) Draw(ctx context.Context, w *Work) error {
	n, k := m.N, m.K
	reach := spread(float64(n)/float64(k), k)
	if !m.HalvingPays(n, k) && reach > float64(k) {
		return m.drawSparse(ctx, w)
	}
	m.tally.Reset(n/k, int64(reach))
	for n > 0 && m.HalvingPays(n, k) {
		var err error
		if n, k, err = m.halve(ctx, w, n, k); err != nil {
			return err
		}
	}
	if n == 0 {
		m.tally.Add(0, k)
		k = 0
	}
	err := multinomial(ctx, w, n, k, func(size int64) { m.tally.Add(size, 1) })
	w.Result = m.tally.AppendTo(w.Result[:0])
	return err
}

// drawSparse serves when the sizes lie too far apart for a tally.
func (m *Mapping) drawSparse(ctx context.Context, w *Work) error {
	m.sizes = memory.Resize(m.sizes, int(m.K))[:0]
	err := multinomial(ctx, w, m.N, m.K, func(size int64) { m.sizes = append(m.sizes, size) })
	w.Result = AppendRuns(w.Result[:0], m.sizes)
	return err
}

// halve tallies the sizes of half of the k values, and returns the elements and
// values that remain.
//
// The sizes are k Poisson variables conditioned to sum to n. The first half is
// drawn unconditioned, and accepted in proportion to the probability that the
// second half, itself Poisson, makes up the rest.
func (m *Mapping) halve(ctx context.Context, w *Work, n, k int64) (elements, values int64, err error) {
	lambda, half := float64(n)/float64(k), k/2
	m.window.reset(lambda, half)
	rest := numeric.Product(k-half, lambda)
	logBound := numeric.LogPoisson(rest.Floor, rest)
	for {
		if err := w.Round(ctx); err != nil {
			return 0, 0, err
		}
		if err := m.window.Simulate(ctx, w, half); err != nil {
			return 0, 0, err
		}
		left := Budget(n)
		if m.window.Charge(&left) && w.Accept(numeric.LogPoisson(int64(left), rest), logBound) {
			m.window.AddTo(&m.tally)
			return int64(left), k - half, nil
		}
	}
}

// multinomial throws n elements into k values and reports each value's share.
func multinomial(ctx context.Context, w *Work, n, k int64, report func(size int64)) error {
	if err := w.Round(ctx); err != nil {
		return err
	}
	for ; k > 0; k-- {
		if k%pollEvery == 0 {
			if err := w.Err(ctx); err != nil {
				return err
			}
		}
		size := w.Binomial(n, numeric.Odds(1, float64(k-1)))
		report(size)
		n -= size
	}
	return nil
}

// spread estimates how far the farthest of k Poisson variables lies from their
// mean lambda. It sizes tables and weighs costs; no probability rests on it.
func spread(lambda float64, k int64) float64 {
	return math.Sqrt(2*lambda*numeric.Log(float64(k))) + 2
}
