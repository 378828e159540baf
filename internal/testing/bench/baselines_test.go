package bench

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/randgen-go/randgen/internal/base/numeric"
	"github.com/randgen-go/randgen/internal/base/random"
)

func fillAndShuffle(rng *rand.Rand, sizes []int64, values []int32) {
	next := 0
	for value, size := range sizes {
		for range size {
			values[next] = int32(value)
			next++
		}
	}
	rng.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
}

// bernoulliDescent is the paper's expansion: a binary tree of sums, and at each
// node a Bernoulli that compares fair bits with the digits of left/total.
func bernoulliDescent(src rand.Source, sizes []int64, values []int32) {
	leaves := 1 << bits.Len(uint(len(sizes)-1))
	sums := make([]uint32, 2*leaves)
	for value, size := range sizes {
		sums[leaves+value] = uint32(size)
	}
	for node := leaves - 1; node > 0; node-- {
		sums[node] = sums[2*node] + sums[2*node+1]
	}
	word, unread := uint64(0), 0
	for i := range values {
		node := 1
		for node < leaves {
			left, total := sums[2*node], sums[node]
			sums[node]--
			for left > 0 && left < total {
				if unread == 0 {
					word, unread = src.Uint64(), 64
				}
				left = min(2*left-min(2*left, total*uint32(word&1)), total)
				word, unread = word>>1, unread-1
			}
			if node *= 2; left == 0 {
				node++
			}
		}
		sums[node]--
		values[i] = int32(node - leaves)
	}
}

// boltzmannDFA redraws the preimage sizes until their sum fits, shuffles, and
// starts over unless the result is accessible. It has two letters.
func boltzmannDFA(rng *rand.Rand, states int) []int32 {
	omega := numeric.SaddlePoint(int64(2*states+1), int64(states))
	var thresholds []uint64 // of the positive Poisson law, for inversion
	for j, p, below := 1.0, omega/math.Expm1(omega), 0.0; p > 1e-15; j, p = j+1, p*omega/(j+1) {
		below += p
		thresholds = append(thresholds, uint64(below*(1<<63)))
	}
	thresholds = append(thresholds, math.MaxUint64)
	sizes, cells, names := make([]int64, states), make([]int32, 2*states+1), make([]int32, states)
attempts:
	for {
		sum := 0
		for i := range sizes {
			size, u := 1, rng.Uint64()>>1
			for u >= thresholds[size-1] {
				size++
			}
			sizes[i], sum = int64(size), sum+size
		}
		if sum != len(cells) {
			continue
		}
		fillAndShuffle(rng, sizes, cells)
		clear(names)
		seen := int32(0)
		for i, value := range cells {
			if names[value] == 0 {
				if i > 2*int(seen) {
					continue attempts
				}
				seen++
				names[value] = seen
			}
			cells[i] = names[value] - 1
		}
		return cells[1:]
	}
}

func sortedBinomials(src *random.Source, n int64, sizes []int64) {
	for i := range sizes {
		sizes[i] = src.Binomial(n, numeric.Odds(1, float64(len(sizes)-i-1)))
		n -= sizes[i]
	}
	slices.Sort(sizes)
}
