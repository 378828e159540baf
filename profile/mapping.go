package profile

import (
	"context"
	"math"

	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/base/numeric"
)

// mapping draws the profile of a mapping: the paper's RandomMapProfile. It
// settles half of the values at a time while that pays, and the rest one by one.
type mapping struct {
	n, k int64
	// valuesPerStep is how many values a window walk must settle for each of
	// its steps to beat a binomial for each value. It is part of the seeded output.
	valuesPerStep float64

	window window
	tally  tally
	sizes  []int64
}

func newMapping(n, k int64) *mapping { return &mapping{n: n, k: k, valuesPerStep: 3} }

func (m *mapping) halvingPays(n, k int64) bool {
	return k > 1 && float64(k) > m.valuesPerStep*2*spread(float64(n)/float64(k), k)
}

func (m *mapping) draw(ctx context.Context, w *work) error {
	n, k := m.n, m.k
	reach := spread(float64(n)/float64(k), k)
	if !m.halvingPays(n, k) && reach > float64(k) {
		return m.drawSparse(ctx, w)
	}
	m.tally.reset(n/k, int64(reach))
	for n > 0 && m.halvingPays(n, k) {
		var err error
		if n, k, err = m.halve(ctx, w, n, k); err != nil {
			return err
		}
	}
	if n == 0 {
		m.tally.add(0, k)
		k = 0
	}
	err := multinomial(ctx, w, n, k, func(size int64) { m.tally.add(size, 1) })
	w.result = m.tally.appendTo(w.result[:0])
	return err
}

// drawSparse serves when the sizes lie too far apart for a tally.
func (m *mapping) drawSparse(ctx context.Context, w *work) error {
	m.sizes = memory.Resize(m.sizes, int(m.k))[:0]
	err := multinomial(ctx, w, m.n, m.k, func(size int64) { m.sizes = append(m.sizes, size) })
	w.result = appendRuns(w.result[:0], m.sizes)
	return err
}

// halve tallies the sizes of half of the k values, and returns the elements and
// values that remain.
//
// The sizes are k Poisson variables conditioned to sum to n. The first half is
// drawn unconditioned, and accepted in proportion to the probability that the
// second half, itself Poisson, makes up the rest.
func (m *mapping) halve(ctx context.Context, w *work, n, k int64) (elements, values int64, err error) {
	lambda, half := float64(n)/float64(k), k/2
	m.window.reset(lambda, half)
	rest := numeric.Product(k-half, lambda)
	logBound := numeric.LogPoisson(rest.Floor, rest)
	for {
		if err := w.round(ctx); err != nil {
			return 0, 0, err
		}
		if err := m.window.simulate(ctx, w, half); err != nil {
			return 0, 0, err
		}
		left := budget(n)
		if m.window.charge(&left) && w.accept(numeric.LogPoisson(int64(left), rest), logBound) {
			m.window.addTo(&m.tally)
			return int64(left), k - half, nil
		}
	}
}

// multinomial throws n elements into k values and reports each value's share.
func multinomial(ctx context.Context, w *work, n, k int64, report func(size int64)) error {
	if err := w.round(ctx); err != nil {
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
