package measure

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func tallyOf(values ...int64) *tally {
	t := new(tally)
	for _, value := range values {
		t.add(value)
	}
	return t
}

func TestSummariesAreExact(t *testing.T) {
	const top = math.MaxInt64
	for want, values := range map[string][]int64{
		"- - - - -": {}, "7 - - 7 7": {7}, "2.5 1 0.5 1 3": {1, 3, 3, 3},
		"9223372036854775806.5 1 0.5 9223372036854775805 9223372036854775807": {top - 2, top, top, top},
		"9223372036854775807 0 0 9223372036854775807 9223372036854775807":     slices.Repeat([]int64{top}, 100),
	} {
		if got := strings.Join(tallyOf(values...).summary("x", false).fields("-"), " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestTalliesAreBoundedAndMergeInAnyOrder(t *testing.T) {
	r := rand.New(stattest.Source(t))
	for span, width := range map[int64]int64{maxValues: 1, maxValues + 1: 10, math.MaxInt64: 1e15} {
		values, want := make([]int64, 2*maxValues), map[int64]int64{}
		for i := range values {
			if values[i] = int64(i) % span; span > 1e6 {
				values[i] = r.Int64N(span)
			}
			want[values[i]/width*width]++
		}
		whole, merged := tallyOf(values...), new(tally)
		for _, part := range [][]int64{values[:5], nil, values[100_000:], values[5:100_000]} {
			merged.merge(tallyOf(part...))
		}
		for _, got := range []*tally{whole, merged} {
			if got.width != width || !maps.Equal(got.counts, want) {
				t.Errorf("span %d: %d counts of width %d, want %d of width %d", span, len(got.counts), got.width, len(want), width)
			}
		}
		a, b := whole.summary("x", false), merged.summary("x", false)
		if !slices.Equal(a.fields(""), b.fields("")) || strings.Count(a.Histogram(), "\n") > 41 {
			t.Errorf("span %d: %v and %v\n%s", span, a.fields(""), b.fields(""), a.Histogram())
		}
	}
}
