//go:build !purego

package backbone

// supported lists the sets that this processor runs, fastest first. NEON cannot
// multiply whole words, so it has no sift of its own.
func supported() []kernels { return []kernels{{"neon", sift, peelNEON, tiltNEON, weaveNEON}, twins} }

//go:noescape
func peelNEON(digits []int32, words []uint64, n uint64, rows int) (lowest uint32)

//go:noescape
func tiltNEON(coins, fair []uint64, digit uint64)

//go:noescape
func weaveNEON(cells, values []int32, opens, early []uint64, opened int32) (after int32)
