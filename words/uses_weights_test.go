package words

import (
	"math/big"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// With heads of a few bits, most ranks tie with a sum. Package count gives the sums.
func TestCoarseWeightsAreExact(t *testing.T) {
	u := stattest.Must(Over(0, 40, []rune("abcdefghijklmnopqrst"), MinUses(0), MaxUses(3))).family.(*uses)
	for _, precision := range []int{2, 5, 64} {
		w := stattest.Must(u.newWeights(t.Context(), 40, precision))
		for _, length := range []int64{1, 2, 3, 7, 21, 40} {
			sum := new(big.Int)
			for j, most := u.fitting(length); j <= most; j++ {
				first := new(big.Int).Set(sum)
				sum.Add(sum, stattest.Must(u.count(t.Context(), length, j)))
				for _, place := range []*big.Int{first, new(big.Int).Sub(sum, big.NewInt(1))} {
					if got := stattest.Must(w.locate(t.Context(), length, place)); got != j {
						t.Errorf("with %d bits, rank %v of length %d has %d letters, want %d", precision, place, length, got, j)
					}
				}
			}
			if sum.Cmp(&w.totals[length]) != 0 {
				t.Errorf("length %d has %v words, want %v", length, &w.totals[length], sum)
			}
		}
	}
}
