package rank

import (
	"math"
	"math/big"
	"testing"

	"github.com/randgen-go/randgen/internal/base/random"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestDieIsUniform(t *testing.T) {
	var src random.Recycler
	var die Die
	if err := src.Reset(stattest.Source(t)); err != nil {
		t.Fatal(err)
	}
	// A bound is cells * 2^shift. Look at the top digit with the lowest bit.
	for _, bound := range [][2]int64{{1, 1}, {3, 1}, {17, 1}, {5, 61}, {33, 200}} {
		cells, shift := bound[0], uint(bound[1])
		n, objects := new(big.Int).Lsh(big.NewInt(cells), shift), make([]int64, 2*cells)
		for i := range objects {
			objects[i] = int64(i)
		}
		stattest.Uniform(t, objects, 1000, func() int64 {
			z := die.Below(&src, n)
			low := int64(z.Bit(0))
			return 2*z.Rsh(z, shift).Int64() + low
		})
	}
}

// A bound just above a power of 2 is the worst.
func TestDieTakesTheEntropyAndTwoBits(t *testing.T) {
	for _, n := range []int64{1, 2, 3, 5, 1000, 1<<20 + 1, 3 << 60} {
		var src random.Recycler
		var die Die
		counter := &stattest.Counter{Source: stattest.Source(t)}
		if err := src.Reset(counter); err != nil {
			t.Fatal(err)
		}
		const samples = 20_000
		for range samples {
			die.Below(&src, big.NewInt(n))
		}
		const noise = 0.05 // five standard errors, as a draw's bits deviate by under sqrt(2)
		if excess := counter.Bits/samples - math.Log2(float64(n)); excess < 0 || excess > 2+noise {
			t.Errorf("below %d: %.3f bits above the entropy", n, excess)
		}
	}
}

// The integer is the source's bits in order, whatever the size of a word.
func TestDieReadsBitsFromTheTop(t *testing.T) {
	var src random.Recycler
	if err := src.Reset(stattest.Constant(0x0123456789abcdef)); err != nil {
		t.Fatal(err)
	}
	if got := new(Die).Below(&src, new(big.Int).Lsh(big.NewInt(1), 100)).Text(16); got != "123456789abcdef012345678" {
		t.Errorf("got %s", got)
	}
}
