package backbone_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/partition"
	"github.com/randgen-go/randgen/profile"
)

// measures describes the sizes of the blocks of a sequence.
func measures(cells []int32) map[string]float64 {
	sizes := make([]int, slices.Max(cells)+2)
	for _, cell := range cells {
		sizes[cell+1]++
	}
	missing, sizes := sizes[0], sizes[1:]
	ofSize, pairs := make([]float64, slices.Max(sizes)+4), 0.0
	for _, size := range sizes {
		ofSize[size]++
		pairs += float64(size) * float64(size-1)
	}
	return map[string]float64{
		"missing cells": float64(missing), "blocks": float64(len(sizes)), "pairs in a block": pairs,
		"blocks of 1": ofSize[1], "blocks of 2": ofSize[2], "blocks of 3": ofSize[3], "blocks of the mean size": ofSize[len(cells)/len(sizes)],
		"largest block": float64(slices.Max(sizes)), "smallest block": float64(slices.Min(sizes)),
		"size of the first": float64(sizes[0]), "size of the last": float64(sizes[len(sizes)-1]), "first value": float64(cells[0]),
	}
}

// agree compares the mean and the variance of each measure.
func agree(t *testing.T, length int, newDraw func(randgen.Method) func() []int32) {
	t.Parallel()
	ours, theirs := newDraw(randgen.Backbone), newDraw(randgen.Descent)
	centre, differences := measures(theirs()), map[string]*[2]stattest.Mean{}
	for name := range centre {
		differences[name] = new([2]stattest.Mean)
	}
	for range max(stattest.Samples(8e6/length), 100) {
		a, b := measures(ours()), measures(theirs())
		for name, d := range differences {
			x, y := a[name]-centre[name], b[name]-centre[name]
			d[0].Add(x - y)
			d[1].Add(x*x - y*y)
		}
	}
	for name, d := range differences {
		d[0].Check(t, "the difference in "+name, 0)
		d[1].Check(t, "the difference in the spread of "+name, 0)
	}
}

func TestBlockSizesAgreeWithTheDescent(t *testing.T) {
	for _, c := range []profile.Class{{N: 40_000, K: 20_000}, {N: 20_000, K: 2000}, {N: 20_000, K: 19_900}, {N: 20_000, K: 1000}, {N: 20_000, K: 3}, {N: 20_000}} {
		t.Run(fmt.Sprintf("partition%+v", c), func(t *testing.T) {
			src := stattest.Source(t)
			agree(t, int(c.N), func(method randgen.Method) func() []int32 {
				s := stattest.Must(partition.NewClassSampler(c, method))
				return func() []int32 { return stattest.Must(s.Sample(t.Context(), src)) }
			})
		})
	}
	for _, c := range []profile.Class{{N: 20_000, K: 5000}, {N: 20_000, K: 256}} {
		t.Run(fmt.Sprintf("surjection%+v", c), func(t *testing.T) {
			src := stattest.Source(t)
			agree(t, int(c.N), func(method randgen.Method) func() []int32 {
				s := stattest.Must(expand.NewClassSampler(c, method))
				return func() []int32 { return stattest.Must(s.Sample(t.Context(), src)) }
			})
		})
	}
	for _, size := range [][2]int{{10_000, 2}, {3000, 5}, {500, 20}} {
		t.Run(fmt.Sprint("partial Mealy", size), func(t *testing.T) {
			src := stattest.Source(t)
			agree(t, size[0]*size[1], func(method randgen.Method) func() []int32 {
				s := stattest.Must(dfa.NewSampler(size[0], size[1], dfa.Partial(), dfa.Mealy(2), dfa.WithMethod(method)))
				return func() []int32 { return stattest.Must(s.Sample(t.Context(), src)).Transitions }
			})
		})
	}
}
