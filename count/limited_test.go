package count_test

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/count"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/profile"
)

func class(n, k, least, most int64) profile.Class {
	return profile.Class{N: n, K: k, MinSize: least, MaxSize: most}
}

// blockSizes lists the sizes of the blocks of every partition of n elements.
func blockSizes(n int64) [][]int64 {
	if n == 0 {
		return [][]int64{nil}
	}
	var all [][]int64
	for _, sizes := range blockSizes(n - 1) {
		all = append(all, append(slices.Clone(sizes), 1))
		for i := range sizes {
			joined := slices.Clone(sizes)
			joined[i]++
			all = append(all, joined)
		}
	}
	return all
}

func TestLimitedCountsMatchBruteForce(t *testing.T) {
	for n := range int64(9) {
		partitions := blockSizes(n)
		for tuple := range stattest.Tuples(3, int(n)+2) {
			c, want := class(n, int64(tuple[0]), int64(tuple[1]), int64(tuple[2])), int64(0)
			misfit := func(size int64) bool { return size < c.MinSize || c.MaxSize > 0 && size > c.MaxSize }
			for _, sizes := range partitions {
				if (c.K == 0 || len(sizes) == int(c.K)) && !slices.ContainsFunc(sizes, misfit) {
					want++
				}
			}
			if got := stattest.Must(count.PartitionsIn(t.Context(), c)); got.Int64() != want {
				t.Fatalf("%v has %d partitions, not %v", c, want, got)
			}
			checkLog2In(t, c, math.Log2(float64(want)))
		}
	}
}

func TestKnownLimitedCounts(t *testing.T) {
	for i, c := range []struct {
		got  *big.Int
		want int64
	}{
		{stattest.Must(count.PartitionsIn(t.Context(), class(7, 3, 2, 3))), 105},
		{stattest.Must(count.PartitionsIn(t.Context(), class(6, 0, 2, 0))), 41},
		{stattest.Must(count.PartitionsIn(t.Context(), class(4, 2, 2, 2))), 3},
		{stattest.Must(count.SurjectionsIn(t.Context(), class(5, 2, 2, 0))), 20},
		{stattest.Must(count.SurjectionsIn(t.Context(), class(5, 3, 2, 0))), 0},
		{stattest.Must(count.SurjectionsIn(t.Context(), class(1e18, 1e18, 2, 0))), 0},
		{stattest.Must(count.PartitionsIn(t.Context(), class(20, 0, 0, 2))), 23_758_664_096}, // involutions
	} {
		if c.got.Int64() != c.want {
			t.Errorf("case %d: got %v, want %d", i, c.got, c.want)
		}
	}
	if got := stattest.Must(count.Log2SurjectionsIn(class(5, 2, 2, 0))); math.Abs(got-math.Log2(20)) > 1e-12 {
		t.Errorf("log2 of 20 is not %v", got)
	}
}

func checkLog2In(t *testing.T, c profile.Class, want float64) {
	t.Helper()
	if got := stattest.Must(count.Log2PartitionsIn(c)); got != want && !(math.Abs(got-want) <= 1e-10*max(want, 1)) {
		t.Errorf("%v: log2 is %v, want %v", c, got, want)
	}
}

func exactLog2In(t *testing.T, c profile.Class) float64 {
	exact := stattest.Must(count.PartitionsIn(t.Context(), c))
	shift := max(exact.BitLen()-64, 0)
	return float64(shift) + math.Log2(float64(exact.Rsh(exact, uint(shift)).Uint64()))
}

func TestLimitedLogarithmsMatchExactCounts(t *testing.T) {
	r := rand.New(stattest.Source(t))
	upTo := func(most int64) int64 { return int64(math.Pow(float64(most+1), r.Float64())) }
	for range stattest.Samples(500) {
		n := 1 + r.Int64N(400)
		k := upTo(n)
		c := class(n, k*r.Int64N(2), n/k+1-upTo(n/k), (n-1)/k+upTo(n))
		checkLog2In(t, c, exactLog2In(t, c))
	}
	for _, c := range []profile.Class{class(20_000, 2, 9900, 0), class(9000, 3, 2950, 0), class(5000, 0, 0, 3), class(8000, 2500, 2, 5), class(20_000, 0, 995, 1010), class(1e5, 6e4, 1, 2)} {
		checkLog2In(t, c, exactLog2In(t, c))
	}
}

func TestLimitedLogarithmsAtAnySize(t *testing.T) {
	// Limits that all but a vanishing share obey leave the logarithm as it is.
	for _, c := range []profile.Class{
		class(1e18, 3e17, 0, 100), class(1e18, 1e18-3, 0, 3), class(1e18, 1e18-1e5, 0, 5), class(1e18, 1e15, 500, 1500),
		class(1e18, 7, 1e17, 0), class(1e12, 1e6, 0, 1_005_500), class(1e6, 1e5, 0, 60), class(math.MaxInt64, 0, 0, 200), class(1e7, 0, 0, 90),
	} {
		checkLog2In(t, c, stattest.Must(count.Log2PartitionsIn(class(c.N, c.K, 0, 0))))
	}
	// Involutions number (n/e)^(n/2) e^(sqrt(n) - 1/4) / sqrt(2), to a share of 1/sqrt(n).
	for _, n := range []float64{1e9, 1e18} {
		checkLog2In(t, class(int64(n), 0, 0, 2), (n/2*(math.Log(n)-1)+math.Sqrt(n)-0.25)/math.Ln2-0.5)
	}
	// Half of a fair coin's walks end within 0.6745 deviations.
	checkLog2In(t, class(4e8, 2, 2e8-6745, 0), 4e8-2)
	checkLog2In(t, class(4e18, 2, 2e18-674_500_000, 0), 4e18-2)
}

func TestLimitedCountRefusals(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	stattest.Errors(t, []stattest.Failure{
		{Err: stattest.Err(count.PartitionsIn(t.Context(), class(5, 2, -1, 0))), Is: randgen.ErrInvalid},
		{Err: stattest.Err(count.Log2PartitionsIn(class(-5, 0, 0, 0))), Is: randgen.ErrInvalid},
		{Err: stattest.Err(count.SurjectionsIn(t.Context(), class(5, 0, 2, 0))), Is: randgen.ErrInvalid},
		{Err: stattest.Err(count.Log2SurjectionsIn(class(5, 0, 2, 0))), Is: randgen.ErrInvalid},
		{Err: stattest.Err(count.PartitionsIn(t.Context(), class(1e18, 0, 2, 0))), Is: randgen.ErrTooLarge},
		{Err: stattest.Err(count.PartitionsIn(t.Context(), class(1e5, 0, 2, 0))), Is: randgen.ErrTooLarge},
		{Err: stattest.Err(count.PartitionsIn(t.Context(), class(1e4, 100, 2, 0))), Is: randgen.ErrTooLarge},
		{Err: stattest.Err(count.PartitionsIn(cancelled, class(3000, 0, 2, 0))), Is: context.Canceled},
		{Err: stattest.Err(count.PartitionsIn(cancelled, class(3000, 5, 2, 0))), Is: context.Canceled},
	})
}
