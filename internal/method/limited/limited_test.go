package limited

import (
	"slices"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestMappingsMatchBruteForce(t *testing.T) {
	for _, c := range []Class{{6, 3, 0, 2, true}, {7, 3, 0, 7, true}, {7, 3, 1, 3, true}, {7, 2, 2, 5, true}, {4, 6, 0, 1, true}} {
		counts := stattest.Must(c.Counts(t.Context()))
		for n := range counts {
			want := int64(0)
			for mapping := range stattest.Tuples(n, c.K) {
				sizes := make([]int, c.K)
				for _, value := range mapping {
					sizes[value]++
				}
				if slices.Min(sizes) >= c.Min && slices.Max(sizes) <= c.Max {
					want++
				}
			}
			if counts[n].Int64() != want {
				t.Errorf("%+v: %d elements have %d mappings, not %v", c, n, want, &counts[n])
			}
		}
	}
}

func TestTheTableAgreesWithTheCounts(t *testing.T) {
	for _, c := range []Class{{N: 90, K: 30, Min: 2, Max: 5}, {N: 90, K: 4, Min: 10, Max: 90}, {N: 90, K: 40, Min: 1, Max: 9}} {
		table := stattest.Must(c.NewTable(t.Context()))
		for k := 1; k <= c.K; k++ {
			least, most := c.Band(k)
			counts := stattest.Must(Class{N: most, K: k, Min: c.Min, Max: c.Max}.Counts(t.Context()))
			for n := least; n <= most; n++ {
				if got := table.Count(k, n); got.Cmp(&counts[n]) != 0 {
					t.Fatalf("%+v: %d elements in %d blocks: %v in the table, %v by the recurrence", c, n, k, got, &counts[n])
				}
			}
		}
	}
}

func TestEachWayToCountAgreesWithTheCounts(t *testing.T) {
	const n = 130
	for _, k := range []int{0, 1, 2, 7, 30, 64} {
		for _, least := range []int{0, 1, 2, 3, 17, 60} {
			for _, width := range []int{0, 1, 2, widePower, widePower + 1, wideBlocks, n} {
				for _, named := range []bool{false, true} {
					c := Class{n, k, least, min(least+width, n), named}
					if k*least > n || least == 0 && !named || k == 0 && named {
						continue
					}
					if got, want := stattest.Must(c.Count(t.Context())), &stattest.Must(c.Counts(t.Context()))[n]; got.Cmp(want) != 0 {
						t.Errorf("%+v: got %v, want %v", c, got, want)
					}
				}
			}
		}
	}
}
