//go:build !purego

package descent

// supported lists the sets that this processor runs, fastest first.
func supported() []kernelSet {
	neon := kernelSet{
		name: "neon", width: 2, fold: foldNEON, split: splitNEON,
		narrow: treeKernels[uint32]{rootNEON, levelNEON},
		wide:   treeKernels[uint64]{wideRootNEON, wideLevelNEON},
	}
	return []kernelSet{neon, portable}
}

func wideRootNEON(root *[rootPosts]uint64, children int, b *batch, count int) {
	clear(b.node[:count])
	wideNEON(root[:], nil, (children/nodePosts+1)*nodePosts, b, count)
}

func wideLevelNEON(level, below []uint64, b *batch, count int) {
	wideNEON(level, below, nodePosts, b, count)
}

//go:noescape
func wideNEON(level, below []uint64, posts int, b *batch, count int)

//go:noescape
func foldNEON(l *lanes, b *batch, count, precision int, position uint64) uint64

//go:noescape
func splitNEON(l *lanes, b *batch, count int, remaining uint64) bool

//go:noescape
func rootNEON(root *[rootPosts]uint32, children int, b *batch, count int)

//go:noescape
func levelNEON(level, below []uint32, b *batch, count int)
