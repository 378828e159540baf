package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/count"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/profile"
)

type surjectionFlags struct {
	*sampling
	shape
	base       *setting[int64]
	sizeVector *bool
}

func sizeVectorFlag(c *cobra.Command) *bool {
	return c.Flags().Bool("size-vector", false, "print the size of each value's preimage in place of the values")
}

func surjectionCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "surjection -n N -k K",
		Short: "Draw a surjection from n elements onto k values",
		Example: `  randgen surjection -n 10 -k 4
  randgen surjection -n 1e8 -k 1e6 -o values.npy
  randgen surjection --sizes 3,1,2 --count 5
  randgen profile -n 20 -k 5 | randgen surjection --profile - --size-vector`,
	}
	f := surjectionFlags{
		shape:      newShape(c, "values,k", "number of values", "size of the preimage of each value, in order"),
		sizeVector: sizeVectorFlag(c),
		base:       baseFlag(c),
	}
	f.sampling = newSampling(c, textFormat, jsonFormat, csvFormat, npyFormat)
	f.readsFiles()
	f.runs(f.plan)
	return c
}

func (f *surjectionFlags) sequence(k int64) sequence {
	return mappingSequence(f.format.name, f.n.value, k, f.base.value, *f.sizeVector)
}

func (f *surjectionFlags) plan([]string) (plan, error) {
	if err := f.resolve(f.sampling); err != nil {
		return plan{}, err
	}
	if err := require(f.command, "elements", "values"); err != nil && f.profiles == nil {
		return plan{}, err
	}
	n, k := f.n.value, f.k.value
	q := f.sequence(k)
	p := plan{
		newDrawer: f.newDrawer, header: sequenceHeader[int32](q), length: q.length, streams: !*f.sizeVector,
		need: expansionNeed(float64(n), float64(k), 8, fmt.Sprintf("-n %d -k %d", n, k)),
	}
	if !*f.sizeVector {
		if len(f.profiles) <= 1 {
			p.entropy = f.entropy
		}
		return p, nil
	}
	if q.format == "npy" && slices.ContainsFunc(f.profiles, func(p profile.Profile) bool { return p.K() != k }) {
		return plan{}, usageError("the size-vectors differ in length, so npy cannot hold them")
	}
	p.header, p.need.bytes = sequenceHeader[int64](q), p.need.bytes-treeBytes(float64(n), float64(k))
	return p, nil
}

func (f *surjectionFlags) newDrawer() (batch.Drawer, error) {
	switch {
	case f.sizes.given:
		sampler, err := expand.NewSizesSampler(f.sizes.value)
		return expandingDrawer(f.sequence(f.k.value), sampler), err
	case f.file.given:
		return inTurn(f.profiles, func(p profile.Profile) (batch.Drawer, error) {
			sampler, err := expand.NewProfileSampler(p)
			return expandingDrawer(f.sequence(p.K()), sampler), err
		})
	}
	sampler, err := expand.NewSampler(f.n.value, f.k.value)
	return expandingDrawer(f.sequence(f.k.value), sampler), err
}

func (f *surjectionFlags) entropy() (float64, error) {
	if f.profiles == nil {
		return count.Log2Surjections(f.n.value, f.k.value)
	}
	partitions, namings := log2Partitions(f.profiles[0])
	if f.file.given {
		namings = log2Factorial(f.k.value)
	}
	return partitions + namings, nil
}
