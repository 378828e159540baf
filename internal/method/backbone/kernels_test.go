package backbone

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// Each slice has a guard after it, which no kernel may touch.
func TestKernelsMatchTheirTwins(t *testing.T) {
	rng := rand.New(stattest.Source(t))
	for _, k := range supported() {
		for trial := range 2000 {
			length, words, values := trial%65, make([]uint64, 80), make([]int32, 80)
			for i := range words {
				words[i], values[i] = rng.Uint64(), rng.Int32N(1000)
			}
			power, least := rng.Uint64(), rng.Uint64()>>rng.IntN(4)
			got, want := slices.Clone(words), slices.Clone(words)
			kept := k.sift(got[:length], power, least)
			if !slices.Equal(got[:kept], want[:sift(want[:length], power, least)]) || !slices.Equal(got[length:], words[length:]) {
				t.Fatalf("%s: sift differs on %d words", k.name, length)
			}

			got, want = slices.Clone(words), slices.Clone(words)
			gotCells, wantCells, n := slices.Clone(values), slices.Clone(values), uint64(rng.Int32()>>rng.IntN(31))
			k.peel(gotCells[:length], got, n)
			if peel(wantCells[:length], want, n); !slices.Equal(got, want) || !slices.Equal(gotCells, wantCells) {
				t.Fatalf("%s: peel differs on %d words", k.name, length)
			}

			opens, opened := rng.Uint64()&(1<<length-1), 950+rng.Int32N(50)
			if k.weave(gotCells[:length], values, opens, opened) != weave(wantCells[:length], values, opens, opened) || !slices.Equal(gotCells, wantCells) {
				t.Fatalf("%s: weave differs on %d cells", k.name, length)
			}
		}
	}
}
