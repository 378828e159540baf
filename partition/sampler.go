package partition

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/base/stream"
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
	n      int64
	method stream.Method[int32]
	result []int32
}

var errZeroSampler = fmt.Errorf("%w: the Sampler was not made by a constructor", randgen.ErrInvalid)

// NewSampler returns a Sampler for the law of [Random].
func NewSampler(n, k int64) (*Sampler, error) {
	profiles, err := profile.NewSurjectionSampler(n, k)
	if err != nil {
		return nil, err
	}
	if err := memory.CheckLen(k, "blocks"); err != nil {
		return nil, err
	}
	return &Sampler{n: n, method: &descent{profiles: profiles}}, nil
}

// NewAnySampler returns a Sampler for the law of [RandomAny].
func NewAnySampler(n int64) (*Sampler, error) {
	profiles, err := profile.NewPartitionSampler(n)
	if err != nil {
		return nil, err
	}
	return &Sampler{n: n, method: &descent{profiles: profiles}}, nil
}

// NewClassSampler returns a Sampler that is uniform over the partitions in c, and
// draws them by the given method.
func NewClassSampler(c profile.Class, method randgen.Method) (*Sampler, error) {
	s := &Sampler{n: c.N}
	var err error
	switch method {
	case randgen.Descent:
		s.method, err = newDescent(c)
	case randgen.Rank:
		s.method, err = newRank(c)
	case randgen.Backbone:
		s.method, err = newBackbone(c)
	default:
		err = fmt.Errorf("%w: unknown %v", randgen.ErrInvalid, method)
	}
	if err != nil {
		return nil, err
	}
	return s, nil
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
	return &Sampler{n: p.N(), method: &descent{profiles: profiles}}, nil
}

// Sample draws a whole partition, which is valid until the next call.
func (s *Sampler) Sample(ctx context.Context, src rand.Source) (Partition, error) {
	return stream.Draw(ctx, src, s, s.n, &s.result)
}

// Start begins a partition, which [Sampler.Read] then streams in memory
// proportional to its number of blocks, or less. Leave src to the Sampler until the
// stream has ended.
func (s *Sampler) Start(ctx context.Context, src rand.Source) error {
	if s.method == nil {
		return errZeroSampler
	}
	return s.method.Start(ctx, src)
}

// Read fills dst with the blocks of the next elements, and returns how many. It
// returns [io.EOF] if none was left. How the reads are cut does not change the result.
func (s *Sampler) Read(ctx context.Context, dst []int32) (int, error) {
	if s.method == nil {
		return 0, errZeroSampler
	}
	return s.method.Read(ctx, dst)
}

// Rounds returns the rounds of rejection of all samples so far; see
// [profile.Sampler.Rounds].
func (s *Sampler) Rounds() int64 {
	if s.method == nil {
		return 0
	}
	return s.method.Rounds()
}
