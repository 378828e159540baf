package partition

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/internal/memory"
	"github.com/randgen-go/randgen/internal/stream"
	"github.com/randgen-go/randgen/profile"
)

// Random returns a uniform random partition of n elements into k blocks.
// It returns [profile.ErrNoSurjection] if k > n.
func Random(src rand.Source, n, k int) (Partition, error) {
	s, err := NewSampler(int64(n), int64(k))
	if err != nil {
		return nil, err
	}
	return s.Sample(context.Background(), src)
}

// RandomAny returns a uniform random partition of n elements into any number of blocks.
func RandomAny(src rand.Source, n int) (Partition, error) {
	s, err := NewAnySampler(int64(n))
	if err != nil {
		return nil, err
	}
	return s.Sample(context.Background(), src)
}

// WithSizes returns a uniform random partition whose blocks have the given
// positive sizes, in any order.
func WithSizes(src rand.Source, sizes []int64) (Partition, error) {
	p, err := profile.FromSizes(sizes)
	if err != nil {
		return nil, err
	}
	s, err := NewProfileSampler(p)
	if err != nil {
		return nil, err
	}
	return s.Sample(context.Background(), src)
}

// Split returns a uniform random partition of items into k blocks. For the other
// laws, pass their partition to [Apply].
func Split[T any](src rand.Source, items []T, k int) ([][]T, error) {
	p, err := Random(src, len(items), k)
	if err != nil {
		return nil, err
	}
	return Apply(p, items)
}

// A Sampler draws many partitions from one law, whole or as streams.
type Sampler struct {
	n        int64
	profiles *profile.Sampler
	urn      expand.Urn
	names    []int32 // one more than the block that a value stands for, once it has appeared
	blocks   int32   // how many have appeared
	result   []int32
}

// NewSampler returns a Sampler for the law of [Random].
func NewSampler(n, k int64) (*Sampler, error) {
	profiles, err := profile.NewSurjectionSampler(n, k)
	if err != nil {
		return nil, err
	}
	if err := memory.CheckLen(k, "blocks"); err != nil {
		return nil, err
	}
	return &Sampler{n: n, profiles: profiles}, nil
}

// NewAnySampler returns a Sampler for the law of [RandomAny].
func NewAnySampler(n int64) (*Sampler, error) {
	profiles, err := profile.NewPartitionSampler(n)
	if err != nil {
		return nil, err
	}
	return &Sampler{n: n, profiles: profiles}, nil
}

// NewProfileSampler returns a Sampler that is uniform over the partitions whose
// block sizes are those of p.
func NewProfileSampler(p profile.Profile) (*Sampler, error) {
	profiles, err := profile.NewFixedSampler(p)
	if err != nil {
		return nil, err
	}
	if !p.Surjective() {
		return nil, fmt.Errorf("%w: a block cannot have size 0", randgen.ErrImpossible)
	}
	if err := memory.CheckLen(p.K(), "blocks"); err != nil {
		return nil, err
	}
	return &Sampler{n: p.N(), profiles: profiles}, nil
}

// Sample draws a whole partition, which is valid until the next call.
func (s *Sampler) Sample(ctx context.Context, src rand.Source) (Partition, error) {
	return stream.Draw(ctx, src, s, s.n, &s.result)
}

// Start begins a partition, which [Sampler.Read] then streams in memory
// proportional to its number of blocks. Leave src to the Sampler until the
// stream has ended.
func (s *Sampler) Start(ctx context.Context, src rand.Source) error {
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

// Read fills dst with the blocks of the next elements, as [expand.Urn.Read] does.
func (s *Sampler) Read(ctx context.Context, dst []int32) (int, error) {
	count, err := s.urn.Read(ctx, dst)
	for chunk := range slices.Chunk(dst[:count], memory.PrefetchBatch) {
		s.rename(chunk)
	}
	return count, err
}

func (s *Sampler) rename(values []int32) {
	names, blocks := s.names, s.blocks
	memory.Prefetch(names, values)
	for i, value := range values {
		name := names[value]
		isNew := (name - 1) >> 31 // all ones if name is 0: a mask, as a branch would be mispredicted
		blocks -= isNew
		name |= blocks & isNew
		names[value], values[i] = name, name-1
	}
	s.blocks = blocks
}

// Rounds returns the rounds of rejection of all samples so far; see
// [profile.Sampler.Rounds].
func (s *Sampler) Rounds() int64 { return s.profiles.Rounds() }
