package partition

import (
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/blocks"
	"github.com/randgen-go/randgen/internal/base/memory"
)

// A Partition gives the block of each element. Blocks are numbered from 0 in the
// order of their least elements, which makes it a restricted growth string.
type Partition []int32

// Validate checks that p is a restricted growth string.
func (p Partition) Validate() error {
	count := int32(0)
	for element, block := range p {
		if block < 0 || block > count {
			return fmt.Errorf("%w: element %d is in block %d, where only 0..%d can be", randgen.ErrInvalid, element, block, count)
		}
		count = max(count, block+1)
	}
	return memory.CheckLen(int64(len(p)), "elements")
}

// Blocks returns the elements of each block, in ascending order.
func (p Partition) Blocks() ([][]int32, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	var list blocks.List
	list.Group(p)
	result := make([][]int32, len(list.Ends))
	for i, elements := range list.All() {
		result[i] = elements
	}
	return result, nil
}

// Apply returns the blocks of p with items[i] in the place of element i.
func Apply[T any](p Partition, items []T) ([][]T, error) {
	if len(items) != len(p) {
		return nil, fmt.Errorf("%w: %d items for a partition of %d elements", randgen.ErrInvalid, len(items), len(p))
	}
	indices, err := p.Blocks()
	if err != nil {
		return nil, err
	}
	result := make([][]T, len(indices))
	for i, block := range indices {
		result[i] = make([]T, len(block))
		for j, element := range block {
			result[i][j] = items[element]
		}
	}
	return result, nil
}
