package partition_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/partition"
	"github.com/randgen-go/randgen/profile"
)

// The end of a partition of a trillion elements, without the rest.
func ExampleSampler_Chunk() {
	s, err := partition.NewClassSampler(profile.Class{N: 1e12, K: 10}, randgen.Backbone)
	if err != nil {
		panic(err)
	}
	ctx := context.Background()
	if err := s.Start(ctx, rand.NewPCG(1, 2)); err != nil {
		panic(err)
	}
	blocks, before, err := s.Chunk(ctx, s.Chunks()-1, nil)
	if err != nil {
		panic(err)
	}
	fmt.Println(before+int64(len(blocks)), blocks[len(blocks)-5:])
	// Output: 1000000000000 [5 3 1 1 1]
}

func TestBackbonePartitionsAreUniform(t *testing.T) {
	for _, c := range []profile.Class{{N: 8, K: 4}, {N: 8, K: 2}, {N: 6}, {}, {N: 5, K: 5}, {N: 5, K: 1}, {N: 5, K: 2, MaxSize: 4}} {
		t.Run(fmt.Sprintf("%+v", c), func(t *testing.T) {
			objects := partitions(int(c.N), func(sizes []int) bool { return c.K == 0 || len(sizes) == int(c.K) })
			s, src := stattest.Must(partition.NewClassSampler(c, randgen.Backbone)), stattest.Source(t)
			stattest.Uniform(t, objects, 150, func() string { return stattest.Key(stattest.Must(s.Sample(t.Context(), src))) })
		})
	}
}

func TestZeroSamplerFails(t *testing.T) {
	var s partition.Sampler
	_, _, chunkErr := s.Chunk(t.Context(), s.Chunks()+s.Rounds(), nil)
	stattest.Errors(t, []stattest.Failure{
		{Err: stattest.Err(s.Sample(t.Context(), stattest.Source(t))), Is: randgen.ErrInvalid, Says: "constructor"},
		{Err: stattest.Err(s.Read(t.Context(), nil)), Is: randgen.ErrInvalid, Says: "constructor"},
		{Err: chunkErr, Is: randgen.ErrInvalid, Says: "backbone"},
	})
}
