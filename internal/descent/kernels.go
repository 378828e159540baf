package descent

// A kernelSet is one implementation of the stages of a batch.
type kernelSet struct {
	name   string
	width  int // fold and split need a multiple of this many lanes
	fold   func(l *lanes, b *batch, count, precision int, position uint64) uint64
	split  func(l *lanes, b *batch, count int, remaining uint64) bool
	narrow treeKernels[int32]
	wide   treeKernels[int64]
}

var portable = kernelSet{
	name: "go", width: 1, fold: fold, split: split,
	narrow: treeKernels[int32]{descendRoot[int32], descendLevel[int32]},
	wide:   treeKernels[int64]{descendRoot[int64], descendLevel[int64]},
}

// kernels is the fastest set that this processor runs.
var kernels = supported()[0]
