package memory

import (
	"math"
	"slices"
	"testing"
)

func TestPrefetchChangesNothing(t *testing.T) {
	table, indices := make([]int32, 2*cachedLen), []int32{0, -1, cachedLen, 2 * cachedLen, math.MaxInt32, math.MinInt32}
	given := slices.Clone(indices)
	for length := range len(indices) + 1 {
		Prefetch(table, indices[:length])
	}
	if !slices.Equal(indices, given) || slices.Max(table) != 0 || slices.Min(table) != 0 {
		t.Error("a hint wrote to memory")
	}
}
