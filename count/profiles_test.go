package count

import (
	"math"
	"math/big"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/partition"
	"github.com/randgen-go/randgen/profile"
)

func TestGivenSizesAgainstTheirLists(t *testing.T) {
	ctx := t.Context()
	for _, sizes := range [][]int64{nil, {0, 0}, {5}, {1, 1, 1}, {2, 0, 1, 0}, {2, 2, 3, 3, 3, 1}, {400, 400, 1, 7}} {
		check := func(what string, got, want *big.Int, bits float64) {
			if got.Cmp(want) != 0 || !(math.Abs(bits-log2(want)) <= 1e-12*max(bits, 1)) {
				t.Errorf("%s of %v: got %v with logarithm %v, want %v", what, sizes, got, bits, want)
			}
		}
		p := stattest.Must(profile.FromSizes(sizes))
		check("arrangements", stattest.Must(Arrangements(ctx, sizes)), stattest.Must(stattest.Must(expand.NewSizesList(ctx, sizes)).Len()), stattest.Must(Log2Arrangements(sizes)))
		check("mappings", stattest.Must(MappingsWith(ctx, p)), stattest.Must(stattest.Must(expand.NewProfileList(ctx, p)).Len()), stattest.Must(Log2MappingsWith(p)))
		got, bits := stattest.Must(PartitionsWith(ctx, p)), stattest.Must(Log2PartitionsWith(p))
		if p.Surjective() {
			check("partitions", got, stattest.Must(stattest.Must(partition.NewProfileList(ctx, p)).Len()), bits)
		} else if got.Sign() != 0 || !math.IsInf(bits, -1) {
			t.Errorf("%v has %v partitions, with logarithm %v", p, got, bits)
		}
	}
}

func TestLog2OfHugeSizesDoesNotCancel(t *testing.T) {
	const n = 1e18
	for i, c := range [][2]float64{
		{stattest.Must(Log2Arrangements([]int64{n - 1, 1})), math.Log2(n)},
		{stattest.Must(Log2Arrangements([]int64{n / 2, n / 2})), n},
		{stattest.Must(Log2PartitionsWith(profile.Profile{{Size: 1, Count: n - 2}, {Size: 2, Count: 1}})), math.Log2(n * n / 2)},
		{stattest.Must(Log2MappingsWith(profile.Profile{{Size: 0, Count: n - 1}, {Size: n, Count: 1}})), math.Log2(n)},
		{stattest.Must(Log2Mappings(n, 8)), 3 * n},
	} {
		if got, want := c[0], c[1]; !(math.Abs(got-want) <= 1e-12*want) {
			t.Errorf("case %d: got %v, want %v", i, got, want)
		}
	}
}

func TestMappingsAndTheirErrors(t *testing.T) {
	for _, c := range [][3]int64{{0, 5, 1}, {3, 4, 64}, {1e18, 1, 1}, {1, 1e18, 1e18}} {
		if got := stattest.Must(Mappings(t.Context(), c[0], c[1])); got.Int64() != c[2] {
			t.Errorf("%d^%d is %v", c[1], c[0], got)
		}
	}
	stattest.Errors(t, []stattest.Failure{
		{Err: stattest.Err(Mappings(t.Context(), 3, 0)), Is: randgen.ErrInvalid},
		{Err: stattest.Err(Mappings(t.Context(), 1e7+1, 2)), Is: randgen.ErrTooLarge, Says: "1e7"},
		{Err: stattest.Err(Arrangements(t.Context(), []int64{-1})), Is: randgen.ErrInvalid},
		{Err: stattest.Err(Arrangements(t.Context(), []int64{1e5, 1})), Is: randgen.ErrTooLarge, Says: "100,000"},
		{Err: stattest.Err(MappingsWith(t.Context(), profile.Profile{{Size: 0, Count: -1}})), Is: randgen.ErrInvalid},
	})
}
