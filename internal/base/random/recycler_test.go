package random

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestBelowIsUniformAndIndependent(t *testing.T) {
	r := newRecycler(t)
	var triples []string
	for triple := range stattest.Tuples(3, 3) {
		triples = append(triples, stattest.Key(triple))
	}
	for _, below := range []func(uint64) uint64{r.Below, r.Source.Below} {
		// At 3 * 2^61 a modulo bias would be gross, and rejections are common.
		stattest.Uniform(t, triples, 5000, func() string {
			return stattest.Key([]int64{int64(below(3)), int64(below(3<<61) >> 61), int64(below(3<<61) % 3)})
		})
	}
}

func TestRecyclerSpendsTheEntropy(t *testing.T) {
	var r Recycler
	counter := stattest.Counter{Source: stattest.Source(t)}
	if err := r.Reset(&counter); err != nil {
		t.Fatal(err)
	}
	for range 100_000 {
		r.Below(3)
	}
	if excess := counter.Bits - 100_000*math.Log2(3); excess < 0 || excess > 128 {
		t.Errorf("spent %v bits more than the entropy", excess)
	}
}

func TestBernoulli(t *testing.T) {
	for _, p := range []float64{0, 0.001, 0.25, 0.3, 0.5, 0.999, 1} {
		t.Run(fmt.Sprint(p), func(t *testing.T) {
			r := newRecycler(t)
			stattest.Law(t, map[bool]float64{true: p, false: 1 - p}, 500_000, func() bool { return r.Bernoulli(p) })
		})
	}
}

func TestStuckSourceEndsEveryLoop(t *testing.T) {
	for _, word := range []stattest.Constant{0, 1, 1 << 63, math.MaxUint64} {
		var r Recycler
		if err := r.Reset(word); err != nil {
			t.Fatal(err)
		}
		for range 2 {
			r.Source.Below(3)
			r.Below(3 << 61)
			r.Binomial(1e9, numeric.Odds(1, 2))
		}
		if err := r.Err(t.Context()); !errors.Is(err, randgen.ErrBrokenSource) {
			t.Errorf("source %#x: got %v", word, err)
		}
	}
}
