package main

import (
	"context"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/profile"
)

// shape holds the flags that give a surjection or a partition its sizes.
type shape struct {
	n, k  *setting.Flag[int64]
	sizes *setting.Flag[[]int64]
	file  *setting.Flag[string]

	// profiles is nil unless --sizes or --profile was given. All have the same n,
	// and k is the greatest of theirs.
	profiles []profile.Profile
}

func newShape(c *cobra.Command, kNames, kUsage, sizesUsage string) shape {
	return shape{
		n:     setting.Size(c, "elements,n", "number of elements"),
		k:     setting.Size(c, kNames, kUsage),
		sizes: setting.New(c, "sizes", "A,B,...", sizesUsage, setting.ParseSizes),
		file:  setting.Path(c, "profile", "FILE", "profile in text, CSV or JSON, or - for standard input; several are used in turn"),
	}
}

// resolve reads the profiles, if any, and sets n and k from them.
func (sh *shape) resolve(s *sampling.Flags) error {
	given, err := usage.OneOf(s.Command, "sizes", "profile")
	switch given {
	case "":
		return err
	case "sizes":
		sh.profiles = make([]profile.Profile, 1)
		sh.profiles[0], err = profile.FromSizes(sh.sizes.Value)
	default:
		sh.profiles, err = input.Read(s.In, sh.file.Value, profile.ReadAll)
	}
	if err != nil {
		return err
	}
	n, k := sh.profiles[0].N(), int64(0)
	for _, p := range sh.profiles {
		switch k = max(k, p.K()); {
		case !p.Surjective():
			return fmt.Errorf("%w: the profile in %s has size 0, so it is that of a mapping that misses values", randgen.ErrImpossible, sh.file.Value)
		case p.N() != n:
			return usage.Errorf("the profiles in %s have different numbers of elements, %d and %d", sh.file.Value, n, p.N())
		}
		if err := setting.Agree(s.Command, sh.k, p.K(), "--"+given); err != nil {
			return err
		}
	}
	if !s.Count.Given {
		s.Count.Value = int64(len(sh.profiles))
	}
	sh.k.Value = k
	return setting.Agree(s.Command, sh.n, n, "--"+given)
}

// inTurn returns a drawer that gives sample i the profile i modulo their number.
func inTurn(profiles []profile.Profile, newDrawer func(profile.Profile) (batch.Drawer, error)) (batch.Drawer, error) {
	drawer, err := newDrawer(profiles[0])
	if len(profiles) == 1 || err != nil {
		return drawer, err
	}
	rounds := int64(0)
	return batch.Drawer{Rounds: func() int64 { return rounds }, Draw: func(ctx context.Context, s *batch.Sample) error {
		drawer, err := newDrawer(profiles[s.Index%uint64(len(profiles))])
		if err != nil {
			return err
		}
		defer func() { rounds += drawer.Rounds() }()
		return drawer.Draw(ctx, s)
	}}, nil
}

// log2Partitions returns log2 of the number of partitions with profile p, and
// log2 of the number of ways to give different names to blocks of the same size.
func log2Partitions(p profile.Profile) (partitions, namings float64) {
	partitions = log2Factorial(p.N())
	for _, e := range p {
		namings += log2Factorial(e.Count)
		partitions -= float64(e.Count) * log2Factorial(e.Size)
	}
	return max(partitions-namings, 0), namings
}

func log2Factorial(n int64) float64 {
	value, _ := math.Lgamma(float64(n) + 1)
	return value / math.Ln2
}
