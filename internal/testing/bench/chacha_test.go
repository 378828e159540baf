package bench

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/chacha"
)

// Each side keys a stream and takes so many words from it, as one sample does.
func BenchmarkChaCha8VsStandard(b *testing.B) {
	for _, length := range []int{8, 64, 4096} {
		var ours chacha.Source
		var standard rand.ChaCha8
		words, repeats := make([]uint64, length), 1e6/length
		baseline := task{func() { standard.Seed(randgen.Key(1, words[0])); oneByOne(&standard, words) }, repeats, length}
		b.Run(fmt.Sprintf("words=%d,Fill", length), func(b *testing.B) {
			compare(b, task{func() { ours.Seed(randgen.Key(1, words[0])); ours.Fill(words) }, repeats, length}, baseline)
		})
		b.Run(fmt.Sprintf("words=%d,Uint64", length), func(b *testing.B) {
			compare(b, task{func() { ours.Seed(randgen.Key(1, words[0])); oneByOne(&ours, words) }, repeats, length}, baseline)
		})
	}
}

// oneByOne calls through the interface, as a sampler does.
//
//go:noinline
func oneByOne(src rand.Source, words []uint64) {
	for i := range words {
		words[i] = src.Uint64()
	}
}
