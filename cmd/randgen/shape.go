package main

import (
	"context"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/profile"
)

// shape holds the flags that give a surjection or a partition its sizes.
type shape struct {
	n, k  *setting[int64]
	sizes *setting[[]int64]
	file  *setting[string]

	// profiles is nil unless --sizes or --profile was given. All have the same n,
	// and k is the greatest of theirs.
	profiles []profile.Profile
}

func newShape(c *cobra.Command, kNames, kUsage, sizesUsage string) shape {
	return shape{
		n:     sizeFlag(c, "elements,n", "number of elements"),
		k:     sizeFlag(c, kNames, kUsage),
		sizes: newSetting(c, "sizes", "A,B,...", sizesUsage, parseSizes),
		file:  pathFlag(c, "profile", "FILE", "profile in text, CSV or JSON, or - for standard input; several are used in turn"),
	}
}

// resolve reads the profiles, if any, and sets n and k from them.
func (sh *shape) resolve(s *sampling) error {
	given, err := oneOf(s.command, "sizes", "profile")
	switch given {
	case "":
		return err
	case "sizes":
		sh.profiles = make([]profile.Profile, 1)
		sh.profiles[0], err = profile.FromSizes(sh.sizes.value)
	default:
		sh.profiles, err = readFile(s, sh.file.value, profile.ReadAll)
	}
	if err != nil {
		return err
	}
	n, k := sh.profiles[0].N(), int64(0)
	for _, p := range sh.profiles {
		switch k = max(k, p.K()); {
		case !p.Surjective():
			return fmt.Errorf("%w: the profile in %s has size 0, so it is that of a mapping that misses values", randgen.ErrImpossible, sh.file.value)
		case p.N() != n:
			return usagef("the profiles in %s have different numbers of elements, %d and %d", sh.file.value, n, p.N())
		}
		if err := agree(s.command, sh.k, p.K(), "--"+given); err != nil {
			return err
		}
	}
	if !s.count.given {
		s.count.value = int64(len(sh.profiles))
	}
	sh.k.value = k
	return agree(s.command, sh.n, n, "--"+given)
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
