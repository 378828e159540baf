package main

import (
	"fmt"
	"math"
	"runtime/debug"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/machine"
)

// A need is the memory that one worker takes, and what to do if it is too much.
// Sizes are float64 here because they are estimates that may pass 2^63.
type need struct {
	bytes  float64
	advice string
}

// programBytes covers the code, the runtime and the buffers of one worker.
const programBytes = 12 << 20

func findMemoryCap(flag *setting[float64]) (bytes float64, origin string) {
	if flag.given {
		return flag.value, "--max-memory"
	}
	return machine.Memory()
}

// workersThatFit returns how many workers the cap has room for. Fewer workers
// give the same output, so only a request that is too large for one is refused.
func (s *sampling) workersThatFit(n need) (int, error) {
	spare := s.memoryCap - programBytes - n.bytes
	if spare < 0 {
		advice := "raise --max-memory"
		if n.advice != "" && s.memoryCap > programBytes {
			advice = n.advice
		}
		return 0, fmt.Errorf("%w: this needs about %s of memory, and %s allows %s; %s",
			randgen.ErrTooLarge, formatBytes(programBytes+n.bytes), s.memoryOrigin, formatBytes(s.memoryCap), advice)
	}
	debug.SetMemoryLimit(int64(min(s.memoryCap, 1<<62)))
	return 1 + int(min(spare/(n.bytes+2*batch.QueueBytes), math.MaxInt16)), nil
}

// profileLength estimates the range of sizes in a profile, and so bounds its length.
func profileLength(n, k float64) float64 {
	return min(k, 2*math.Sqrt(2*n/k*math.Log(k))+50)
}

// treeBytes is the size of the tree that expands n elements over k values.
func treeBytes(n, k float64) float64 {
	if n > math.MaxInt32 {
		return 9.7 * k
	}
	return 5.2 * k
}

// expansionNeed is for a stream with so many bytes for each value beside the tree.
func expansionNeed(n, k, bytesPerValue float64, profileFlags string) need {
	return need{
		bytes:  treeBytes(n, k) + bytesPerValue*k + 56*profileLength(n, max(k, 1)),
		advice: fmt.Sprintf("randgen profile %s gives the sizes alone", profileFlags),
	}
}

// typicalBlocks is about the number of blocks of a partition of n elements.
func typicalBlocks(n float64) float64 {
	w := 1.0 // solves w e^w = n
	for range 10 {
		w = math.Log(3 + n/w)
	}
	return n/w + 1
}
