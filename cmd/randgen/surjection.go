package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sequence"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/count"
	"github.com/randgen-go/randgen/expand"
	"github.com/randgen-go/randgen/profile"
)

type surjectionFlags struct {
	*sampling.Flags
	shape
	base       *setting.Flag[int64]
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
		base:       setting.Base(c),
	}
	f.Flags = sampling.New(c, output.Text, output.JSON, output.CSV, output.NPY)
	f.ReadsFiles()
	f.Runs(f.plan)
	return c
}

func (f *surjectionFlags) layout(k int64) sequence.Layout {
	return sequence.OfMapping(f.Out.Format.Name, f.n.Value, k, f.base.Value, *f.sizeVector)
}

func (f *surjectionFlags) plan([]string) (sampling.Plan, error) {
	if err := f.resolve(f.Flags); err != nil {
		return sampling.Plan{}, err
	}
	if err := usage.Require(f.Command, "elements", "values"); err != nil && f.profiles == nil {
		return sampling.Plan{}, err
	}
	n, k := f.n.Value, f.k.Value
	q := f.layout(k)
	p := sampling.Plan{
		NewDrawer: f.newDrawer, Header: sequence.Header[int32](q), Length: q.Length, Streams: !*f.sizeVector,
		Need: budget.Expansion(float64(n), float64(k), 8, fmt.Sprintf("-n %d -k %d", n, k)),
	}
	if !*f.sizeVector {
		if len(f.profiles) <= 1 {
			p.Entropy = f.entropy
		}
		return p, nil
	}
	if q.Format == "npy" && slices.ContainsFunc(f.profiles, func(p profile.Profile) bool { return p.K() != k }) {
		return sampling.Plan{}, usage.Error("the size-vectors differ in length, so npy cannot hold them")
	}
	p.Header, p.Need.Bytes = sequence.Header[int64](q), p.Need.Bytes-budget.TreeBytes(float64(n), float64(k))
	return p, nil
}

func (f *surjectionFlags) newDrawer() (batch.Drawer, error) {
	switch {
	case f.sizes.Given:
		sampler, err := expand.NewSizesSampler(f.sizes.Value)
		return sequence.Expanding(f.layout(f.k.Value), sampler), err
	case f.file.Given:
		return inTurn(f.profiles, func(p profile.Profile) (batch.Drawer, error) {
			sampler, err := expand.NewProfileSampler(p)
			return sequence.Expanding(f.layout(p.K()), sampler), err
		})
	}
	sampler, err := expand.NewSampler(f.n.Value, f.k.Value)
	return sequence.Expanding(f.layout(f.k.Value), sampler), err
}

func (f *surjectionFlags) entropy() (float64, error) {
	if f.profiles == nil {
		return count.Log2Surjections(f.n.Value, f.k.Value)
	}
	partitions, namings := log2Partitions(f.profiles[0])
	if f.file.Given {
		namings = log2Factorial(f.k.Value)
	}
	return partitions + namings, nil
}
