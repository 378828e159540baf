package chacha

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"testing"
)

// One Source is seeded again at every place in its first iterations, and is read
// by words and by slices of every length, copied and in place.
func TestKernelsMatchTheGoTwin(t *testing.T) {
	defer func(k kernel) { chosen = k }(chosen)
	for _, chosen = range supported() {
		var s Source
		taken := int64(0)
		for length := range 3 * iterationWords {
			seed := sha256.Sum256(fmt.Append(nil, length))
			s.Seed(seed)
			words := make([]uint64, 3*length+1)
			s.Fill(words[:length])
			for i := length; i <= 2*length; i++ {
				words[i] = s.Uint64()
			}
			s.Fill(words[2*length+1:])
			for range 20 {
				taken := s.Take(length % (MaxTake + 1))
				words = append(words, taken...)
				clear(taken)
			}

			standard := rand.NewChaCha8(seed)
			for i, got := range words {
				if want := standard.Uint64(); got != want {
					t.Fatalf("%s, seed %x: word %d is %#x, want %#x", chosen.name, seed, i, got, want)
				}
			}
			if taken += int64(len(words)); s.Taken() != taken {
				t.Fatalf("%s: Taken() = %d, want %d", chosen.name, s.Taken(), taken)
			}
		}
	}
}

func Example() {
	seed := [32]byte([]byte("ABCDEFGHIJKLMNOPQRSTUVWXYZ123456"))
	var s Source
	s.Seed(seed)
	words := make([]uint64, 1000)
	s.Fill(words)
	fmt.Println(words[0] == rand.NewChaCha8(seed).Uint64(), s.Taken())
	// Output: true 1000
}
