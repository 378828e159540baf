package bench

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/internal/base/chacha"
	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/partition"
	"github.com/randgen-go/randgen/profile"
)

const targetCells = 1 << 24

// commandSource returns the generator of the command. The method backbone keys its
// chunks' streams from it, so both sides of a comparison then draw from ChaCha8.
func commandSource() *chacha.Source {
	var src chacha.Source
	src.Seed(randgen.Key(1, 0))
	return &src
}

// A work is something to draw in n cells with about k values.
type work struct {
	name string
	n, k int
	task func(b *testing.B, method randgen.Method, src rand.Source) task
}

func dfaWork(states int) work {
	return work{fmt.Sprintf("dfa,states=%d", states), 2 * states, states, func(b *testing.B, method randgen.Method, src rand.Source) task {
		s := stattest.Must(dfa.NewSampler(states, 2, dfa.WithMethod(method)))
		return task{func() { stattest.Must(s.Sample(b.Context(), src)) }, 1e6 / states, 2 * states}
	}}
}

func sequenceWork[S stream.Sampler[int32]](name string, n, k int, newSampler func(profile.Class, randgen.Method) (S, error)) work {
	return work{name, n, k, func(b *testing.B, method randgen.Method, src rand.Source) task {
		s, cells := stattest.Must(newSampler(profile.Class{N: int64(n), K: int64(k)}, method)), []int32(nil)
		return task{func() { stattest.Must(stream.Draw(b.Context(), src, s, int64(n), &cells)) }, 2e6 / n, n}
	}}
}

var targetWorks = []work{
	dfaWork(targetCells / 2),
	sequenceWork("partition,k=n÷2", targetCells, targetCells/2, partition.NewClassSampler),
	sequenceWork("partition,k=n÷10", targetCells, targetCells/10, partition.NewClassSampler),
	sequenceWork("surjection,k=256", targetCells, 256, expand.NewClassSampler),
	sequenceWork("surjection,k=1e4", targetCells, 1e4, expand.NewClassSampler),
}

// otherWorks are where the method backbone does worst.
var otherWorks = []work{
	sequenceWork("surjection,k=n÷2", targetCells, targetCells/2, expand.NewClassSampler),
	sequenceWork("surjection,n=2^27,k=n÷2", 8*targetCells, 4*targetCells, expand.NewClassSampler),
	sequenceWork("partition,k=n÷21", targetCells, targetCells/21, partition.NewClassSampler),
	dfaWork(100), dfaWork(200), dfaWork(1000), dfaWork(10_000), dfaWork(100_000),
}

// versusTuned has both sides fill an array that they have used before, on huge pages.
func versusTuned(b *testing.B, works []work, method randgen.Method, src rand.Source) {
	for _, w := range works {
		b.Run(w.name, func(b *testing.B) {
			shuffle, cells := &tunedShuffle{src: src}, memory.Resize([]int32(nil), w.n)
			compareInTurns(b, 5, w.task(b, method, src), task{func() { shuffle.arrange(cells, w.k) }, 2e6 / w.n, w.n})
		})
	}
}

// BenchmarkTargets prints the figures of the method backbone in docs/internals/performance.md.
func BenchmarkTargets(b *testing.B) {
	b.Run("vs_tuned", func(b *testing.B) {
		versusTuned(b, append(targetWorks, otherWorks...), randgen.Backbone, commandSource())
	})
	b.Run("vs_tuned_on_PCG", func(b *testing.B) { versusTuned(b, targetWorks, randgen.Backbone, rand.NewPCG(1, 2)) })
	b.Run("descent_vs_tuned", func(b *testing.B) {
		versusTuned(b, append(targetWorks, otherWorks...), randgen.Descent, commandSource())
	})
	b.Run("without_assembly", func(b *testing.B) {
		rerun(b, "purego", "^BenchmarkTargets$/^vs_tuned(_on_PCG)?$/(8388608|partition,k=n÷(2|10)$|k=256|k=1e4)")
	})
	b.Run("command", benchmarkCommandTargets)
}

func TestTunedShuffleIsUniform(t *testing.T) {
	// Where value 0 of 260 ends up shows the batch and the rest alike.
	shuffle, cells, places := tunedShuffle{src: stattest.Source(t)}, make([]int32, 260), make([]int, 260)
	for i := range places {
		places[i] = i
	}
	stattest.Uniform(t, places, 100, func() (place int) {
		for shuffle.arrange(cells, len(cells)); cells[place] != 0; {
			place++
		}
		return place
	})
}
