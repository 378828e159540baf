//go:build !purego

package backbone

import "golang.org/x/sys/cpu"

// supported lists the sets that this processor runs, fastest first.
func supported() []kernels {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasPOPCNT {
		return []kernels{twins}
	}
	avx2 := kernels{"avx2", siftAMD64, peelAVX2, tiltAVX2, weaveAVX2}
	if !cpu.X86.HasAVX512F || !cpu.X86.HasAVX512DQ || !cpu.X86.HasAVX512BW || !cpu.X86.HasAVX512VPOPCNTDQ {
		return []kernels{avx2, twins}
	}
	return []kernels{{"avx512", siftAVX512, peelAVX512, tiltAVX2, weaveAVX512}, avx2, twins}
}

//go:noescape
func siftAMD64(words []uint64, power, least uint64) (kept int)

//go:noescape
func siftAVX512(words []uint64, power, least uint64) (kept int)

//go:noescape
func peelAVX2(digits []int32, words []uint64, n uint64, rows int) (lowest uint32)

//go:noescape
func peelAVX512(digits []int32, words []uint64, n uint64, rows int) (lowest uint32)

//go:noescape
func tiltAVX2(coins, fair []uint64, digit uint64)

//go:noescape
func weaveAVX2(cells, values []int32, opens, early []uint64, opened int32) (after int32)

//go:noescape
func weaveAVX512(cells, values []int32, opens, early []uint64, opened int32) (after int32)
