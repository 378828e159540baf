//go:build !purego

package descent

import "golang.org/x/sys/cpu"

// supported lists the sets that this processor runs, fastest first.
func supported() []kernelSet {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasFMA || !cpu.X86.HasPOPCNT {
		return []kernelSet{portable}
	}
	avx2 := kernelSet{
		name: "avx2", width: 4, fold: foldAVX2, split: splitAVX2,
		narrow: treeKernels[uint32]{rootAVX2, levelAVX2},
		wide:   treeKernels[uint64]{wideRootAVX2, wideLevelAVX2},
	}
	if !cpu.X86.HasAVX512F {
		return []kernelSet{avx2, portable}
	}
	avx512 := avx2
	avx512.name, avx512.narrow.level = "avx512", levelAVX512
	return []kernelSet{avx512, avx2, portable}
}

func wideRootAVX2(root *[rootPosts]uint64, _ int, b *batch, count int) {
	clear(b.node[:count])
	wideAVX2(root[:], nil, rootPosts, b, count)
}

func wideLevelAVX2(level, below []uint64, b *batch, count int) {
	wideAVX2(level, below, nodePosts, b, count)
}

//go:noescape
func wideAVX2(level, below []uint64, posts int, b *batch, count int)

//go:noescape
func foldAVX2(l *lanes, b *batch, count, precision int, position uint64) uint64

//go:noescape
func splitAVX2(l *lanes, b *batch, count int, remaining uint64) bool

//go:noescape
func rootAVX2(root *[rootPosts]uint32, children int, b *batch, count int)

//go:noescape
func levelAVX2(level, below []uint32, b *batch, count int)

//go:noescape
func levelAVX512(level, below []uint32, b *batch, count int)
