package runes_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/internal/base/runes"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestSetsAgreeWithTheirRanges(t *testing.T) {
	r := rand.New(stattest.Source(t))
	draw := func() (ranges []runes.Range) {
		for range r.IntN(5) {
			first := r.Int32N(20)
			ranges = append(ranges, runes.Range{First: first, Last: first + r.Int32N(4)})
		}
		return ranges
	}
	for range 1000 {
		a, b := draw(), draw()
		s, u := runes.NewSet(a...), runes.Joined(slices.Clone(b))
		for c := range rune(25) {
			holds := func(r runes.Range) bool { return r.First <= c && c <= r.Last }
			inA, inB := slices.ContainsFunc(a, holds), slices.ContainsFunc(b, holds)
			if s.Has(c) != inA || u.Has(c) != inB || s.Complement().Has(c) == inA || s.Intersect(u).Has(c) != (inA && inB) {
				t.Fatalf("the sets of %v and %v are wrong at %d", a, b, c)
			}
		}
	}
}

func TestOnlyJoinedJoinsRangesThatTouch(t *testing.T) {
	ranges := []runes.Range{{First: 'n', Last: 'z'}, {First: 'a', Last: 'm'}}
	if apart := runes.NewSet(ranges...); len(apart) != 2 {
		t.Errorf("NewSet gives %v", apart)
	}
	if joined := runes.Joined(ranges); !slices.Equal(joined, runes.Between('a', 'z')) {
		t.Errorf("Joined gives %v", joined)
	}
}
