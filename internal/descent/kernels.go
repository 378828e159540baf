package descent

// A kernelSet is one implementation of the stages of a batch.
type kernelSet struct {
	name  string
	width int // fold and split need a multiple of this many lanes
	fold  func(l *lanes, b *batch, count, precision int, position uint64) uint64
	split func(l *lanes, b *batch, count int, remaining uint64) bool
	root  rootKernel[int32]
	level levelKernel[int32]
}

var portable = kernelSet{"go", 1, fold, split, descendRoot[int32], descendLevel[int32]}

// kernels is the fastest set that this processor runs.
var kernels = supported()[0]
