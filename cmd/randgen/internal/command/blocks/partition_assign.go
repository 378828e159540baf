package blocks

import (
	"context"
	"io"
	"math/rand/v2"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/count"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/partition/groups"
	"github.com/randgen-go/randgen/profile"
)

// assigns reports whether the samples are drawn as assignments to groups.
func (f *partitionFlags) assigns() bool { return f.groups.names.Given || f.groups.conditioned() }

// assignmentDrawer is newDrawer for those. Named groups without conditions are a
// surjection. The names are forgotten unless they are written.
func (f *partitionFlags) assignmentDrawer(c profile.Class, use func(stream.Method[int32]) batch.Drawer) (batch.Drawer, error) {
	drawer := func(values stream.Method[int32], err error) (batch.Drawer, error) {
		if f.writer.groups == nil {
			values = &unnamed{Method: values}
		}
		return use(values), err
	}
	switch {
	case f.designed != nil:
		return drawer(&assignments{Sampler: f.designed.Clone()}, nil)
	case f.sizes.Given:
		return drawer(expand.NewSizesSampler(f.sizes.Value))
	case f.profiles == nil:
		return drawer(expand.NewClassSampler(c, f.method.Value))
	}
	return inTurn(f.profiles, func(p profile.Profile) (batch.Drawer, error) { return drawer(expand.NewProfileSampler(p)) })
}

// assignmentEntropy returns nil if the assignments have not been counted.
func (f *partitionFlags) assignmentEntropy(c profile.Class) func() (float64, error) {
	switch {
	case f.designed != nil || len(f.profiles) > 1:
		return nil
	case f.sizes.Given:
		return func() (float64, error) { return count.Log2Arrangements(f.sizes.Value) }
	case f.profiles != nil:
		return func() (float64, error) { return count.Log2MappingsWith(f.profiles[0]) }
	}
	return func() (float64, error) { return count.Log2SurjectionsIn(c) }
}

// assignments streams what a sampler draws whole.
type assignments struct {
	*groups.Sampler
	rest []int32
}

func (a *assignments) Start(ctx context.Context, src rand.Source) (err error) {
	a.rest, err = a.Sample(ctx, src)
	return err
}

func (a *assignments) Read(_ context.Context, dst []int32) (int, error) {
	if len(a.rest) == 0 && len(dst) > 0 {
		return 0, io.EOF
	}
	count := copy(dst, a.rest)
	a.rest = a.rest[count:]
	return count, nil
}

// unnamed numbers the groups as they appear, which leaves their partition.
type unnamed struct {
	stream.Method[int32]
	blockOf []int32 // from 1, once the group has appeared
	blocks  int32
}

func (u *unnamed) Start(ctx context.Context, src rand.Source) error {
	u.blockOf, u.blocks = u.blockOf[:0], 0
	return u.Method.Start(ctx, src)
}

func (u *unnamed) Read(ctx context.Context, dst []int32) (int, error) {
	count, err := u.Method.Read(ctx, dst)
	for i, group := range dst[:count] {
		for int(group) >= len(u.blockOf) {
			u.blockOf = append(u.blockOf, 0)
		}
		if u.blockOf[group] == 0 {
			u.blocks++
			u.blockOf[group] = u.blocks
		}
		dst[i] = u.blockOf[group] - 1
	}
	return count, err
}
