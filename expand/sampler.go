package expand

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/internal/method/descent"
	"github.com/randgen-go/randgen/profile"
)

// Surjection returns a uniform random surjection from n elements onto k values,
// as the value of each element. It returns [profile.ErrNoSurjection] if k > n.
func Surjection(src rand.Source, n, k int) ([]int32, error) {
	s, err := NewSampler(int64(n), int64(k))
	if err != nil {
		return nil, err
	}
	return s.Sample(context.Background(), src)
}

// SizeVector returns the sizes of p in uniformly random order, one for each value.
func SizeVector(src rand.Source, p profile.Profile) ([]int64, error) {
	s, err := NewProfileSampler(p)
	if err != nil {
		return nil, err
	}
	return s.SizeVector(context.Background(), src)
}

// Arrange returns a uniform random sequence in which each value v appears
// sizes[v] times.
func Arrange(src rand.Source, sizes []int64) ([]int32, error) {
	s, err := NewSizesSampler(sizes)
	if err != nil {
		return nil, err
	}
	return s.Sample(context.Background(), src)
}

// A Sampler draws many sequences from one law, whole or as streams.
type Sampler struct {
	n        int64
	profiles *profile.Sampler // nil if the size-vector is given
	sizes    []int64          // not nil in that case
	urn      Urn
	values   []int32

	other stream.Method[int32] // nil for the descent
}

var errZeroSampler = fmt.Errorf("%w: the Sampler was not made by a constructor", randgen.ErrInvalid)

// NewSampler returns a Sampler for the law of [Surjection].
func NewSampler(n, k int64) (*Sampler, error) {
	s := new(Sampler)
	if err := s.Reset(n, k); err != nil {
		return nil, err
	}
	return s, nil
}

// Reset makes s what NewSampler(n, k) returns, but keeps its memory.
func (s *Sampler) Reset(n, k int64) error {
	profiles, err := profile.NewSurjectionSampler(n, k)
	if err != nil {
		return err
	}
	if err := memory.CheckLen(k, "values"); err != nil {
		return err
	}
	s.n, s.profiles, s.other = n, profiles, nil
	return nil
}

// NewClassSampler returns a Sampler that is uniform over the surjections in c,
// and draws them by the given method. c.K must be at least 1.
func NewClassSampler(c profile.Class, method randgen.Method) (*Sampler, error) {
	if c.K < 1 {
		return nil, fmt.Errorf("%w: k is %d, and must be at least 1", randgen.ErrInvalid, c.K)
	}
	s := &Sampler{n: c.N}
	var err error
	switch method {
	case randgen.Descent:
		s.profiles, err = profile.NewClassSampler(c)
	case randgen.Rank:
		s.other, err = newRank(c)
	case randgen.Backbone:
		s.other, err = newBackbone(c)
	default:
		err = fmt.Errorf("%w: unknown %v", randgen.ErrInvalid, method)
	}
	if err == nil {
		err = memory.CheckLen(c.K, "values")
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// NewProfileSampler returns a Sampler that is uniform over the mappings with
// profile p. They are surjections unless p has size 0.
func NewProfileSampler(p profile.Profile) (*Sampler, error) {
	if err := checkProfile(p); err != nil {
		return nil, err
	}
	profiles, err := profile.NewFixedSampler(p)
	return &Sampler{n: p.N(), profiles: profiles}, err
}

// NewSizesSampler returns a Sampler for the law of [Arrange].
func NewSizesSampler(sizes []int64) (*Sampler, error) {
	n, err := sumSizes(sizes)
	if err != nil {
		return nil, err
	}
	return &Sampler{n: n, sizes: append([]int64{}, sizes...)}, nil
}

// Sample draws a whole sequence, which is valid until the next call.
func (s *Sampler) Sample(ctx context.Context, src rand.Source) ([]int32, error) {
	return stream.Draw(ctx, src, s, s.n, &s.values)
}

// Start begins a sequence, which [Sampler.Read] then streams. Leave src to the
// Sampler until the stream has ended.
func (s *Sampler) Start(ctx context.Context, src rand.Source) error {
	if s.other != nil {
		return s.other.Start(ctx, src)
	}
	sizes, err := s.SizeVector(ctx, src)
	if err != nil {
		return err
	}
	return s.urn.fill(src, descent.Contents{Weights: sizes, Values: len(sizes), Total: s.n})
}

// Read fills dst with the next values of the sequence, as [Urn.Read] does.
func (s *Sampler) Read(ctx context.Context, dst []int32) (int, error) {
	if s.other != nil {
		return s.other.Read(ctx, dst)
	}
	return s.urn.Read(ctx, dst)
}

// SizeVector draws only the size-vector of the sequence that [Sampler.Sample]
// would draw from src. It is read-only and valid until the next call.
func (s *Sampler) SizeVector(ctx context.Context, src rand.Source) ([]int64, error) {
	if s.other != nil {
		return nil, fmt.Errorf("%w: only the descent draws a size-vector", randgen.ErrInvalid)
	}
	if s.profiles == nil {
		if s.sizes == nil {
			return nil, errZeroSampler
		}
		return s.sizes, nil
	}
	p, err := s.profiles.Sample(ctx, src)
	if err != nil {
		return nil, err
	}
	// Shuffling the sizes is itself an arrangement: of entries, by their counts.
	s.urn.split(p)
	k := p.K()
	if err := s.urn.fill(src, descent.Contents{Weights: s.urn.counts, Values: len(p), Total: k}); err != nil {
		return nil, err
	}
	s.sizes = memory.Resize(s.sizes, int(k))
	for free := s.sizes; len(free) > 0; {
		entries, _, err := s.urn.Next(ctx)
		if err != nil {
			return nil, err
		}
		for i, entry := range entries {
			free[i] = p[entry].Size
		}
		free = free[len(entries):]
	}
	return s.sizes, nil
}

// Rounds returns the rounds of rejection of all samples so far; see
// [profile.Sampler.Rounds].
func (s *Sampler) Rounds() int64 {
	if s.other != nil {
		return s.other.Rounds()
	}
	if s.profiles == nil {
		return 0
	}
	return s.profiles.Rounds()
}
