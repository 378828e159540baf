package partition_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/partition"
	"github.com/randgen-go/randgen/profile"
)

func ExamplePartition_Arcs() {
	p := partition.Partition{0, 1, 2, 2, 0, 1} // {0,4}, {1,5}, {2,3}
	arcs, err := p.Arcs(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", arcs)
	// Output: {Crossings:1 Nestings:2}
}

// checkMeasures compares every pair of arcs, as the definition does.
func checkMeasures(t *testing.T, p partition.Partition) (want partition.Arcs) {
	var arcs [][2]int32
	var sizes []int64
	for _, block := range stattest.Must(p.Blocks()) {
		sizes = append(sizes, int64(len(block)))
		for i := range block[1:] {
			arcs = append(arcs, [2]int32{block[i], block[i+1]})
		}
	}
	for _, x := range arcs {
		for _, y := range arcs {
			if x[0] < y[0] && y[0] < x[1] && x[1] < y[1] {
				want.Crossings++
			}
			if x[0] < y[0] && y[1] < x[1] {
				want.Nestings++
			}
		}
	}
	if got := stattest.Must(p.Arcs(t.Context())); got != want {
		t.Fatalf("%v: got %+v, want %+v", p, got, want)
	}
	if got := stattest.Must(p.Profile()); !slices.Equal(got, stattest.Must(profile.FromSizes(sizes))) {
		t.Fatalf("%v: the profile is %v", p, got)
	}
	return want
}

func TestMeasuresMatchTheDefinition(t *testing.T) {
	for n, catalan := range []int{1, 1, 2, 5, 14, 42, 132, 429, 1430} {
		noncrossing, nonnesting := 0, 0
		for p := range stattest.Must(partition.NewList(t.Context(), profile.Class{N: int64(n)})).All() {
			arcs := checkMeasures(t, p)
			noncrossing, nonnesting = noncrossing+1-int(min(arcs.Crossings, 1)), nonnesting+1-int(min(arcs.Nestings, 1))
		}
		if noncrossing != catalan || nonnesting != catalan {
			t.Errorf("n = %d: %d do not cross and %d do not nest, want %d", n, noncrossing, nonnesting, catalan)
		}
	}
	src := stattest.Source(t)
	for _, k := range []int{1, 2, 30, 400, 999} {
		checkMeasures(t, stattest.Must(partition.Random(src, 1000, k)))
	}
}

func TestArcsPast32Bits(t *testing.T) {
	const k = 200_000
	crossed, nested := make(partition.Partition, 2*k), make(partition.Partition, 2*k)
	for i := range int32(k) {
		crossed[i], crossed[k+i], nested[i], nested[2*k-1-i] = i, i, i, i
	}
	a, b := stattest.Must(crossed.Arcs(t.Context())), stattest.Must(nested.Arcs(t.Context()))
	if a != (partition.Arcs{Crossings: k * (k - 1) / 2}) || b != (partition.Arcs{Nestings: k * (k - 1) / 2}) {
		t.Errorf("got %+v and %+v", a, b)
	}
}

func TestMeasuresRefuse(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	stattest.Errors(t, []stattest.Failure{
		{Err: stattest.Err(partition.Partition{0, 2}.Arcs(t.Context())), Is: randgen.ErrInvalid, Says: "block 2"},
		{Err: stattest.Err(partition.Partition{-1}.Profile()), Is: randgen.ErrInvalid, Says: "block -1"},
		{Err: stattest.Err(partition.Partition{0}.Arcs(ended)), Is: context.Canceled},
	})
}
