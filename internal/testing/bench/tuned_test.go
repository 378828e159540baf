package bench

import (
	"math/bits"
	"math/rand/v2"

	"github.com/randgen-go/randgen/internal/base/chacha"
)

// A tunedShuffle is the strong baseline: Fisher and Yates with two exact indices
// from each word, and the loads of a batch overlapped. Give it huge pages.
type tunedShuffle struct {
	src     rand.Source
	words   [128]uint64
	targets [256]uint32
	loaded  int32 // keeps the loads alive
}

// arrange fills the cells with k values in turn, and shuffles them.
func (s *tunedShuffle) arrange(cells []int32, k int) {
	for value := range k {
		cells[value] = int32(value)
	}
	for filled := k; filled < len(cells); {
		filled += copy(cells[filled:], cells[:min(filled, max(k, 4096/k*k))])
	}
	for ; len(cells) > len(s.targets); cells = cells[:len(cells)-len(s.targets)] {
		s.aim(uint64(len(cells)))
		loaded := int32(0)
		for _, target := range &s.targets {
			loaded ^= cells[target]
		}
		s.loaded ^= loaded
		for i, target := range &s.targets {
			last := len(cells) - 1 - i
			cells[last], cells[target] = cells[target], cells[last]
		}
	}
	rand.New(s.src).Shuffle(len(cells), func(i, j int) { cells[i], cells[j] = cells[j], cells[i] })
}

// aim draws targets below left, left-1, and so on. The two sources that the
// benchmarks use are spared the calls through an interface.
func (s *tunedShuffle) aim(left uint64) {
	switch src := s.src.(type) {
	case *chacha.Source:
		src.Fill(s.words[:])
	case *rand.PCG:
		for i := range s.words {
			s.words[i] = src.Uint64()
		}
	default:
		for i := range s.words {
			s.words[i] = src.Uint64()
		}
	}
	for i, word := range &s.words {
		pairs := left * (left - 1)
		for word*pairs < pairs && word*pairs < -pairs%pairs {
			word = s.src.Uint64()
		}
		first, rest := bits.Mul64(word, left)
		second, _ := bits.Mul64(rest, left-1)
		s.targets[2*i], s.targets[2*i+1], left = uint32(first), uint32(second), left-2
	}
}
