// Package chacha generates the stream of [rand.ChaCha8], word for word, as
// https://c2sp.org/chacha8rand defines it.
//
// It replaces the standard generator, which computes four blocks at a time
// whatever the processor, and hands out one word for each call. That generator
// is the Go twin of the kernels here, and serves where none of them runs.
package chacha

import (
	"encoding/binary"
	"math/rand/v2"
)

// A key yields an iteration of 16 blocks. Its last words are the next key, and
// the others are the output.
const (
	blockWords     = 8
	iterationWords = 16 * blockWords
	outputWords    = iterationWords - len(key{})
)

type key [4]uint64

// A kernel computes some consecutive blocks of an iteration at once.
type kernel struct {
	name   string
	blocks int
	run    func(k *key, iteration *[iterationWords]uint64, firstBlock int)
}

// twin stands for the standard generator.
var twin = kernel{name: "go"}

// chosen is the fastest kernel that this processor runs.
var chosen = supported()[0]

// A Source is a [rand.Source]. Call [Source.Seed] before taking words from it.
type Source struct {
	words     [iterationWords]uint64
	next, end int   // words[next:end] are ready
	before    int64 // the words taken before words[0]
	key       key
	standard  rand.ChaCha8 // serves in place of a kernel, and leaves words empty
}

// Seed moves s to the start of the stream of [rand.NewChaCha8](seed).
func (s *Source) Seed(seed [32]byte) {
	if chosen.run == nil {
		s.standard.Seed(seed)
		return
	}
	for i := range s.key {
		s.key[i] = binary.LittleEndian.Uint64(seed[8*i:])
	}
	s.before, s.next, s.end = s.Taken(), 0, 0
}

// Taken returns how many words s has handed out, under all its seeds.
func (s *Source) Taken() int64 { return s.before + int64(s.next) }

// Uint64 returns the next word.
func (s *Source) Uint64() uint64 {
	if s.next == s.end {
		if chosen.run == nil {
			s.before++
			return s.standard.Uint64()
		}
		s.refill()
	}
	s.next++
	return s.words[s.next-1]
}

// Fill reads the next len(words) words.
func (s *Source) Fill(words []uint64) {
	if chosen.run == nil {
		s.before += int64(len(words))
		for i := range words {
			words[i] = s.standard.Uint64()
		}
		return
	}
	for len(words) > 0 {
		if s.next == s.end {
			s.refill()
		}
		count := copy(words, s.words[s.next:s.end])
		s.next, words = s.next+count, words[count:]
	}
}

// refill computes as few blocks as the kernel can, since a tiny sample needs few.
func (s *Source) refill() {
	if s.end == outputWords {
		s.key = key(s.words[outputWords:])
		s.before, s.next, s.end = s.Taken(), 0, 0
	}
	chosen.run(&s.key, &s.words, s.end/blockWords)
	s.end = min(s.end+chosen.blocks*blockWords, outputWords)
}
