package partition

import (
	"context"
	"math/rand/v2"

	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/profile"
)

// descent deals a profile out of an urn, and names the blocks as they appear.
type descent struct {
	profiles *profile.Sampler
	urn      expand.Urn
	names    []int32 // one more than the block that a value stands for, once it has appeared
	blocks   int32   // how many have appeared
}

func newDescent(c profile.Class) (*descent, error) {
	profiles, err := profile.NewClassSampler(c)
	if err != nil {
		return nil, err
	}
	return &descent{profiles: profiles}, memory.CheckLen(c.K, "blocks")
}

func (s *descent) Start(ctx context.Context, src rand.Source) error {
	p, err := s.profiles.Sample(ctx, src)
	if err != nil {
		return err
	}
	// Blocks are renamed as they appear, so the sizes need no shuffle.
	if err := s.urn.FillProfile(src, p); err != nil {
		return err
	}
	s.names, s.blocks = memory.Resize(s.names, int(p.K())), 0
	clear(s.names)
	return nil
}

func (s *descent) Read(ctx context.Context, dst []int32) (int, error) {
	count, err := s.urn.Read(ctx, dst)
	for chunk := range memory.Prefetched(s.names, dst[:count]) {
		s.rename(chunk)
	}
	return count, err
}

func (s *descent) rename(values []int32) {
	names, blocks := s.names, s.blocks
	for i, value := range values {
		name := names[value]
		isNew := (name - 1) >> 31 // all ones if name is 0: a mask, as a branch would be mispredicted
		blocks -= isNew
		name |= blocks & isNew
		names[value], values[i] = name, name-1
	}
	s.blocks = blocks
}

func (s *descent) Rounds() int64 { return s.profiles.Rounds() }
