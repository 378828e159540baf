package random

import (
	"math/rand/v2"
	"testing"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// The memo holds fewer entries than there are pairs (n, p) here, so they collide.
func TestMemoChangesNoVariate(t *testing.T) {
	var veteran Source
	if err := veteran.Reset(stattest.Source(t)); err != nil {
		t.Fatal(err)
	}
	stream, rng := stattest.Source(t), rand.New(rand.NewPCG(1, 2))
	for range 100 * memoAfter {
		var fresh Source
		if err := fresh.Reset(stream); err != nil {
			t.Fatal(err)
		}
		n, p := rng.Int64N(150), numeric.Odds(float64(1+rng.IntN(40)), 100)
		if got, want := veteran.Binomial(n, p), fresh.Binomial(n, p); got != want {
			t.Fatalf("Binomial(%d, %v) = %d with a memo, and %d without", n, p, got, want)
		}
	}
	if veteran.atZeros.entries == nil || veteran.hats.entries == nil {
		t.Error("no memo was made")
	}
}
