package backbone

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// eachSet runs a trial many times on each set of kernels, with more random words and
// cells than it needs. What it does not pass to a kernel serves as a guard.
func eachSet(t *testing.T, trial func(k kernels, rng *rand.Rand, words []uint64, cells []int32) (same bool)) {
	rng, words, cells := rand.New(stattest.Source(t)), make([]uint64, 140), make([]int32, 700)
	for _, k := range supported() {
		for number := range 1000 {
			for i := range cells {
				words[i%len(words)], cells[i] = rng.Uint64(), rng.Int32()
			}
			if !trial(k, rng, words, cells) {
				t.Fatalf("%s differs from its twin in trial %d", k.name, number)
			}
		}
	}
}

func TestKernelsSiftAsTheirTwin(t *testing.T) {
	eachSet(t, func(k kernels, rng *rand.Rand, got []uint64, _ []int32) bool {
		want, length, power := slices.Clone(got), rng.IntN(130), rng.Uint64()
		least := [...]uint64{0, rng.Uint64() >> 4, rng.Uint64(), got[0] * power, got[0]*power + 1}[rng.IntN(5)]
		return slices.Equal(got[:k.sift(got[:length], power, least)], want[:sift(want[:length], power, least)]) &&
			slices.Equal(got[length:], want[length:])
	})
}

func TestKernelsPeelAsTheirTwin(t *testing.T) {
	eachSet(t, func(k kernels, rng *rand.Rand, words []uint64, got []int32) bool {
		want, words, n, rows := slices.Clone(got), words[:lanes+rng.IntN(122)], uint64(rng.Int32()>>rng.IntN(31)), 1+rng.IntN(5)
		given := slices.Clone(words)
		return k.peel(got, words, n, rows) == peel(want, words, n, rows) && slices.Equal(got, want) && slices.Equal(words, given)
	})
}

func TestKernelsTiltAsTheirTwin(t *testing.T) {
	eachSet(t, func(k kernels, rng *rand.Rand, got []uint64, _ []int32) bool {
		want, length, digit := slices.Clone(got), lanes+rng.IntN(60), -rng.Uint64N(2)
		tilt(want[:length], want[70:], digit)
		k.tilt(got[:length], got[70:], digit)
		return slices.Equal(got, want)
	})
}

func TestKernelsWeaveAsTheirTwin(t *testing.T) {
	eachSet(t, func(k kernels, rng *rand.Rand, words []uint64, got []int32) bool {
		opens, opened := bitmap(words[:rng.IntN(10)]), [...]int32{0, 1000, math.MaxInt32 - 600}[rng.IntN(3)]
		for i, word := range opens {
			opens[i] = [...]uint64{0, word & rng.Uint64(), word, math.MaxUint64}[rng.IntN(4)]
		}
		length := 64 * len(opens)
		values := make([]int32, length-opens.count()+spare)
		for i := range values {
			values[i] = max(opened-200+rng.Int32N(500), 0)
		}
		want, gotEarly, wantEarly := slices.Clone(got), words[100:], slices.Clone(words[100:])
		return k.weave(got[:length], values, opens, gotEarly, opened) == weave(want[:length], values, opens, wantEarly, opened) &&
			slices.Equal(got, want) && slices.Equal(gotEarly, wantEarly)
	})
}

// BenchmarkChunk makes the middle chunk of a partition, which is like that of an
// automaton on two letters. The audit counts its instructions.
func BenchmarkChunk(b *testing.B) {
	defer func(k kernels) { chosen = k }(chosen)
	for _, chosen = range supported() {
		b.Run(chosen.name, func(b *testing.B) {
			sampler, cells := stattest.Must(newSampler(shape{cells: 1 << 24, blocks: 1 << 23})), []int32(nil)
			if err := sampler.Start(b.Context(), rand.NewPCG(1, 2)); err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				cells, _, _ = sampler.Chunk(b.Context(), sampler.Chunks()/2, cells)
			}
			b.ReportMetric(float64(len(cells)), "cells")
		})
	}
}
