package profile

import (
	"fmt"

	"github.com/randgen-go/randgen"
)

// A Class is a set of partitions of N elements, or of the surjections that have
// them as preimages.
type Class struct {
	N int64
	// K is the number of blocks, or 0 for any number.
	K int64
	// Every block has from MinSize to MaxSize elements. 0 stands for no limit.
	MinSize, MaxSize int64
}

// Validate checks that no field is negative. The class may be empty.
func (c Class) Validate() error {
	if min(c.N, c.K, c.MinSize, c.MaxSize) < 0 {
		return fmt.Errorf("%w: a number of elements, a number of blocks or a size is negative", randgen.ErrInvalid)
	}
	return nil
}

// Limited reports whether the limits on sizes exclude any partition.
func (c Class) Limited() bool {
	smallest, largest := int64(1), c.N-max(c.K, 1)+1
	if c.K == 1 {
		smallest = c.N
	}
	return largest >= 1 && (c.MinSize > smallest || c.MaxSize > 0 && c.MaxSize < largest)
}

// NewClassSampler returns a Sampler of the profile of a uniform member of c.
// It returns [randgen.ErrImpossible] if there is none.
func NewClassSampler(c Class) (*Sampler, error) {
	switch err := c.Validate(); {
	case err != nil:
		return nil, err
	case c.Limited():
		return nil, fmt.Errorf("%w: no sampler takes limits on sizes", randgen.ErrInvalid)
	case c.K == 0:
		return NewPartitionSampler(c.N)
	}
	return NewSurjectionSampler(c.N, c.K)
}
