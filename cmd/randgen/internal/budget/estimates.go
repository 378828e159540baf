package budget

import (
	"fmt"
	"math"
)

// ProfileLength estimates the range of sizes in a profile, and so bounds its length.
func ProfileLength(n, k float64) float64 {
	return min(k, 2*math.Sqrt(2*n/k*math.Log(k))+50)
}

// TreeBytes is the size of the tree that expands n elements over k values.
func TreeBytes(n, k float64) float64 {
	if n > math.MaxInt32 {
		return 9.7 * k
	}
	return 5.2 * k
}

// Expansion is for a stream with so many bytes for each value beside the tree.
func Expansion(n, k, bytesPerValue float64, profileFlags string) Need {
	return Need{
		Bytes:  TreeBytes(n, k) + bytesPerValue*k + 56*ProfileLength(n, max(k, 1)),
		Advice: fmt.Sprintf("randgen profile %s gives the sizes alone", profileFlags),
	}
}

// TypicalBlocks is about the number of blocks of a partition of n elements.
func TypicalBlocks(n float64) float64 {
	w := 1.0 // solves w e^w = n
	for range 10 {
		w = math.Log(3 + n/w)
	}
	return n/w + 1
}

// Backbone is for a stream of n elements over k values by that method, with so many
// bytes for each value: 4 for a surjection or a word, and none for a partition.
func Backbone(n, k, bytesPerValue float64) Need {
	const (
		planBytesPerElement = 0.005 // while a block is still closed, with room to grow
		scratchBytes        = 2 << 20
	)
	return Need{Bytes: bytesPerValue*k + planBytesPerElement*min(n, 32*k) + min(40*n, scratchBytes)}
}
