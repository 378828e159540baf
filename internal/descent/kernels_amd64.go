//go:build !purego

package descent

import "golang.org/x/sys/cpu"

// supported lists the sets that this processor runs, fastest first.
func supported() []kernelSet {
	var sets []kernelSet
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasPOPCNT {
		if cpu.X86.HasAVX512F {
			sets = append(sets, kernelSet{"avx512", 4, foldAVX2, splitAVX2, rootAVX2, levelAVX512})
		}
		sets = append(sets, kernelSet{"avx2", 4, foldAVX2, splitAVX2, rootAVX2, levelAVX2})
	}
	return append(sets, portable)
}

//go:noescape
func foldAVX2(l *lanes, b *batch, count, precision int, position uint64) uint64

//go:noescape
func splitAVX2(l *lanes, b *batch, count int, remaining uint64) bool

//go:noescape
func rootAVX2(root *[rootPosts]int32, b *batch, count int)

//go:noescape
func levelAVX2(level, below []int32, b *batch, count int)

//go:noescape
func levelAVX512(level, below []int32, b *batch, count int)
