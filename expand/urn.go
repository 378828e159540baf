package expand

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/internal/method/descent"
	"github.com/randgen-go/randgen/profile"
)

// An Urn holds copies of the values 0, 1, 2, ... and deals them out in uniformly
// random order: it samples by weight without replacement. The zero Urn is empty,
// and filling it again reuses its memory.
type Urn struct {
	urn           descent.Urn
	sizes, counts []int64
	// The part of the last batch that Read has not passed on.
	values []int32
	copies []uint64
}

// Fill replaces the contents by sizes[v] >= 0 copies of each value v, to be
// dealt with randomness from src.
func (u *Urn) Fill(src rand.Source, sizes []int64) error {
	n, err := sumSizes(sizes)
	if err != nil {
		return err
	}
	return u.fill(src, descent.Contents{Weights: sizes, Values: len(sizes), Total: n})
}

// FillProfile is [Urn.Fill] with the sizes of p in ascending order. That serves
// where the names of the values do not matter, and needs no size-vector.
func (u *Urn) FillProfile(src rand.Source, p profile.Profile) error {
	if err := checkProfile(p); err != nil {
		return err
	}
	u.split(p)
	return u.fill(src, descent.Contents{Weights: u.sizes, Repeats: u.counts, Values: int(p.K()), Total: p.N()})
}

// split copies the two columns of p.
func (u *Urn) split(p profile.Profile) {
	u.sizes, u.counts = memory.Resize(u.sizes, len(p)), memory.Resize(u.counts, len(p))
	for i, e := range p {
		u.sizes[i], u.counts[i] = e.Size, e.Count
	}
}

func (u *Urn) fill(src rand.Source, c descent.Contents) error {
	u.values, u.copies = nil, nil
	return u.urn.Fill(src, c)
}

// Next deals the next few values, or returns [io.EOF] once the urn is empty.
// copies[i] is how many copies of values[i] the urn held just before, so 1 marks
// a last appearance. Both slices are read-only and valid until the next call.
func (u *Urn) Next(ctx context.Context) (values []int32, copies []uint64, err error) {
	values, copies, u.values, u.copies = u.values, u.copies, nil, nil
	if len(values) == 0 {
		values, copies = u.urn.Next()
	}
	if err := u.urn.Err(ctx); err != nil {
		return nil, nil, err
	}
	if len(values) == 0 {
		return nil, nil, io.EOF
	}
	return values, copies, nil
}

// Read deals values until dst is full or the urn is empty, and returns how many.
// It returns [io.EOF] if the urn was empty already. How the reads are cut does
// not change the order.
func (u *Urn) Read(ctx context.Context, dst []int32) (int, error) {
	return stream.InChunks(dst, len(dst), func(dst []int32) (int, error) {
		values, copies, err := u.Next(ctx)
		taken := copy(dst, values)
		u.values, u.copies = values[taken:], copies[taken:]
		return taken, err
	})
}

func sumSizes(sizes []int64) (n int64, err error) {
	for _, size := range sizes {
		if size < 0 {
			return 0, fmt.Errorf("%w: size %d is negative", randgen.ErrInvalid, size)
		}
		if size > math.MaxInt64-n {
			return 0, fmt.Errorf("%w: the sizes add up to more than 2^63-1", randgen.ErrTooLarge)
		}
		n += size
	}
	return n, memory.CheckLen(int64(len(sizes)), "values")
}

func checkProfile(p profile.Profile) error {
	if err := p.Validate(); err != nil {
		return err
	}
	return memory.CheckLen(p.K(), "values")
}
