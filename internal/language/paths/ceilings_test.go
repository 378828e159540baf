package paths

import (
	"fmt"
	"math"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/base/random"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// At full precision, no sample is large enough to show a wrong rounding. With
// mantissas of two or three bits, most sums are rounded and many walks start again.
func TestCoarseCeilingsAreExact(t *testing.T) {
	const shortest, longest = 3, 5
	a := &dfa.Automaton{
		States: 4, Letters: 4, Accepting: []bool{true, false, true, true},
		Transitions: []int32{0, 1, 0, 2, 3, dfa.None, 1, 0, dfa.None, 2, dfa.None, 3, dfa.None, dfa.None, 3, dfa.None},
	}
	var objects []string
	for length := shortest; length <= longest; length++ {
		for word := range stattest.Tuples(length, a.Letters) {
			if a.Accepts(word) {
				objects = append(objects, stattest.Key(word))
			}
		}
	}
	for _, precision := range []int{2, 3, fullPrecision} {
		t.Run(fmt.Sprint(precision), func(t *testing.T) {
			c := stattest.Must(New(a, nil).newCeilings(t.Context(), longest, math.MaxInt64, precision))
			var src random.Recycler
			if err := src.Reset(stattest.Source(t)); err != nil {
				t.Fatal(err)
			}
			pool, word, restarts := c.Pool(shortest, longest), make([]int32, longest), 0
			stattest.Uniform(t, objects, 500, func() string {
				for ; ; restarts++ {
					if length, ok := pool.Choose(&src); ok && c.Walk(&src, word[:length]) {
						return stattest.Key(word[:length])
					}
				}
			})
			if (restarts == 0) != (precision == fullPrecision) {
				t.Errorf("%d walks started again", restarts)
			}
		})
	}
}

// A term far below the unit must win with its own tiny chance, not with the unit's.
func TestTinyTermsKeepTheirOdds(t *testing.T) {
	var src random.Recycler
	if err := src.Reset(stattest.Source(t)); err != nil {
		t.Fatal(err)
	}
	edges, after := []edge{{0, 1}, {1, 1 << 30}, {2, 1 << 30}}, []ceiling{{1, 200}, {1 << 31, 134}, {1 << 31, 0}}
	sum := (&Ceilings{precision: fullPrecision}).sum(edges, after)
	stattest.Law(t, map[int]float64{0: 1. / 3, 1: 1. / 3 / 32, -1: 2./3 - 1./3/32}, 100_000, func() int {
		if i, _, ok := choose(&src, edges, after, sum); ok {
			return i
		}
		return -1
	})
}
