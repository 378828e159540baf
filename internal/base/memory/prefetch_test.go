package memory

import (
	"math"
	"slices"
	"testing"
)

func TestPrefetchedYieldsEachIndexOnceAndWritesNothing(t *testing.T) {
	table := make([]int32, 2*cachedLen)
	indices := []int32{0, -1, cachedLen, 2 * cachedLen, math.MaxInt32, math.MinInt32}
	for len(indices) < 2*(lead+step) {
		indices = append(indices, int32(len(indices)))
	}
	for _, entries := range []int{cachedLen, len(table)} {
		for length := range len(indices) + 1 {
			batches := slices.Collect(Prefetched(table[:entries], slices.Clone(indices[:length])))
			if got := slices.Concat(batches...); !slices.Equal(got, indices[:length]) {
				t.Fatalf("of %d indices into %d entries, got %v", length, entries, got)
			}
		}
	}
	if slices.Max(table) != 0 || slices.Min(table) != 0 {
		t.Error("a hint wrote to memory")
	}
}
