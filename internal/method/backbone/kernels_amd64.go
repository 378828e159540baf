//go:build !purego

package backbone

import "golang.org/x/sys/cpu"

// supported lists the sets that this processor runs, fastest first.
func supported() []kernels {
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasBMI2 {
		return []kernels{{"avx512", siftAVX512, peelAVX512, weaveAVX512}, twins}
	}
	return []kernels{twins}
}

//go:noescape
func siftAVX512(words []uint64, power, least uint64) (kept int)

//go:noescape
func peelAVX512(digits []int32, words []uint64, n uint64)

//go:noescape
func weaveAVX512(cells, values []int32, opens uint64, opened int32) (early uint64)
