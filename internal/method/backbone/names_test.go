package backbone

import (
	"slices"
	"testing"
)

// Above 2^30, a quarter of the halves are rejected.
func TestRisingDrawsAsBelowInBatchesOfAnyLength(t *testing.T) {
	for _, first := range []uint32{1, 1<<30 + 1} {
		for _, length := range []int{1, 2, 3, 2*batchWords + 1, namesAtOnce} {
			batched, single := testDice(t), testDice(t)
			n := first
			for batch := range slices.Chunk(make([]int32, 2*namesAtOnce), length) {
				batched.rising(batch, n)
				for _, got := range batch {
					if want := single.below(n); uint32(got) != want {
						t.Fatalf("in batches of %d, the value below %d is %d, want %d", length, n, got, want)
					}
					n++
				}
			}
			if batched.spent() != single.spent() {
				t.Errorf("batches of %d took %d words, want %d", length, batched.spent(), single.spent())
			}
		}
	}
}
