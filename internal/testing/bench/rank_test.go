package bench

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/partition"
	"github.com/randgen-go/randgen/profile"
)

// visitPartitions is the plain recursive generator of restricted growth strings.
func visitPartitions(p []int32, element int, blocks int32, visit func([]int32)) {
	if element == len(p) {
		visit(p)
		return
	}
	for block := range blocks + 1 {
		p[element] = block
		visitPartitions(p, element+1, max(blocks, block+1), visit)
	}
}

// visited keeps the compiler from dropping a loop.
var visited int32

// through returns the task of going through a list once.
func through[T any](all func(func(T) bool), last func(T) int32) task {
	count := 0
	for range all {
		count++
	}
	return task{func() {
		for object := range all {
			visited += last(object)
		}
	}, 1, count}
}

// Every list is timed beside the recursion over the partitions of 13.
func BenchmarkListVsRecursion(b *testing.B) {
	recursion := task{func() { visitPartitions(make([]int32, 13), 0, 0, func(p []int32) { visited += p[12] }) }, 1, 27_644_437}
	partitions := func(list *partition.List, err error) task {
		return through(stattest.Must(list, err).All(), func(p partition.Partition) int32 { return p[len(p)-1] })
	}
	sequences := func(list *expand.List, err error) task {
		return through(stattest.Must(list, err).All(), func(values []int32) int32 { return values[len(values)-1] })
	}
	automata := func(list *dfa.List, err error) task {
		return through(stattest.Must(list, err).All(), func(a *dfa.Automaton) int32 { return a.Transitions[0] })
	}
	ctx := b.Context()
	for _, c := range []struct {
		name string
		task func() task
	}{
		{"partitions,n=13", func() task { return partitions(partition.NewList(ctx, profile.Class{N: 13})) }},
		{"partitions,n=100,k=98", func() task { return partitions(partition.NewList(ctx, profile.Class{N: 100, K: 98})) }},
		{"partitions,n=13,sizes=2..5", func() task { return partitions(partition.NewList(ctx, profile.Class{N: 13, MinSize: 2, MaxSize: 5})) }},
		{"partitions,profile=1x3,2x3,5", func() task {
			return partitions(partition.NewProfileList(ctx, profile.Profile{{Size: 1, Count: 3}, {Size: 2, Count: 3}, {Size: 5, Count: 1}}))
		}},
		{"surjections,n=10,k=5", func() task { return sequences(expand.NewList(ctx, profile.Class{N: 10, K: 5})) }},
		{"dfa,n=5", func() task { return automata(dfa.NewList(ctx, 5, 2)) }},
		{"dfa,n=4,minimal", func() task { return automata(dfa.NewList(ctx, 4, 2, dfa.Minimal())) }},
	} {
		b.Run(c.name, func(b *testing.B) { compare(b, c.task(), recursion) })
	}
}

// Times are for one sample, once the table is built.
func BenchmarkRankVsDescent(b *testing.B) {
	src := rand.NewPCG(1, 2)
	run := func(name string, size int, sampler func(randgen.Method) func()) {
		b.Run(name, func(b *testing.B) {
			ours, baseline := sampler(randgen.Rank), sampler(randgen.Descent)
			ours()
			compare(b, task{ours, 1e5 / size, 1}, task{baseline, 1e5 / size, 1})
		})
	}
	for _, c := range []profile.Class{{N: 20, K: 5}, {N: 100}, {N: 1000, K: 300}, {N: 1000}, {N: 1000, K: 300, MinSize: 2, MaxSize: 5}} {
		run(fmt.Sprintf("partition,n=%d,k=%d,sizes=%d..%d", c.N, c.K, c.MinSize, c.MaxSize), int(c.N), func(method randgen.Method) func() {
			s := stattest.Must(partition.NewClassSampler(c, method))
			return func() { stattest.Must(s.Sample(b.Context(), src)) }
		})
	}
	for _, states := range []int{8, 300} {
		run(fmt.Sprintf("dfa,n=%d", states), 2*states, func(method randgen.Method) func() {
			s := stattest.Must(dfa.NewSampler(states, 2, dfa.WithMethod(method)))
			return func() { stattest.Must(s.Sample(b.Context(), src)) }
		})
	}
}
