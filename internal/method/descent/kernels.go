package descent

// A kernelSet is one implementation of the stages of a batch.
type kernelSet struct {
	name   string
	width  int // fold and split need a multiple of this many lanes
	fold   func(l *lanes, b *batch, count, precision int, position uint64) uint64
	split  func(l *lanes, b *batch, count int, remaining uint64) bool
	narrow treeKernels[uint32]
	wide   treeKernels[uint64]
}

var portable = kernelSet{
	name: "go", width: 1, fold: fold, split: split,
	narrow: treeKernels[uint32]{descendRoot[uint32], newCuts[uint32]().descendLevel},
	wide:   treeKernels[uint64]{descendRoot[uint64], newCuts[uint64]().descendLevel},
}

// kernels is the fastest set that this processor runs.
var kernels = supported()[0]
