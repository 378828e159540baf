package blocks

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/class"
	"github.com/randgen-go/randgen/cmd/randgen/internal/listing"
	"github.com/randgen-go/randgen/cmd/randgen/internal/measure"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/count"
	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/partition"
	"github.com/randgen-go/randgen/partition/groups"
	"github.com/randgen-go/randgen/profile"
)

type partitionFlags struct {
	*sampling.Flags
	shape
	groups   *groupFlags
	writer   *partitionWriter
	method   *setting.Flag[randgen.Method]
	measures *measure.Flags[*measuredBlocks]
	listed   *listing.Stream[partition.Partition] // nil unless the command lists
	designed *groups.Sampler                      // nil without --stratify or --apart
}

// Partition returns the command partition.
func Partition() *cobra.Command {
	c := &cobra.Command{
		Use:   "partition -n N [-k K]",
		Short: "Draw a partition of n elements, or split a roster or a list into random groups",
		Example: `  randgen partition -n 10
  randgen partition -n 1e8 -k 5e6 -o blocks.npy
  randgen partition --sizes 3,3,2 --format json
  randgen partition -n 60 -k 25 --min-size 2
  randgen partition -n 100 --count 10000 --measure crossings --summary --plot crossings.svg
  printf 'name;room\nP1;12\nP2;12\nP3;7\nP4;7\nP5;7\n' > class.csv
  randgen partition --table class.csv --groups 2 --balanced --format groups
  randgen partition --table class.csv --groups drug,placebo --stratify room --excel -o arms.csv
  randgen partition --table class.csv --group-size 2 --min-size 2 -o week1.csv
  randgen partition --table class.csv --group-size 2 --apart week1.csv --format groups`,
	}
	addPartitionFlags(c, class.Draws)
	return c
}

func newPartitionShape(c *cobra.Command) shape {
	sh := newShape(c, "blocks,k", "number of blocks (default: any)", "sizes of the blocks, in any order or in that of --groups")
	c.Flag("block-size").Usage = "or --group-size: " + c.Flag("block-size").Usage
	c.Flags().SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		if name == "group-size" {
			return "block-size"
		}
		return pflag.NormalizedName(name)
	})
	return sh
}

func addPartitionFlags(c *cobra.Command, m class.Mode) {
	f := partitionFlags{shape: newPartitionShape(c), groups: noGroups()}
	if m == class.Draws {
		f.groups = newGroupFlags(c)
	}
	f.writer = newPartitionWriter(c)
	f.writer.allowExcel(c)
	f.method, f.measures = m.MethodFlag(c), measure.New(c, partitionMeasures)
	f.Flags = m.CommonFlags(c, partitionFormats...)
	f.measures.Join(f.Flags)
	f.ReadsFiles()
	f.Runs(f.plan)
}

func (f *partitionFlags) plan([]string) (sampling.Plan, error) {
	c, err := f.prepare()
	if err != nil {
		return sampling.Plan{}, err
	}
	need := class.ExpansionNeed(c, f.method.Value, f.assigns())
	if f.designed != nil {
		need.Bytes += bytesPerElement * float64(c.N)
	}
	if f.Lists() {
		list, err := f.newList(c)
		if err != nil {
			return sampling.Plan{}, err
		}
		f.listed, need = class.StreamOf(list), class.ListNeed(c, false)
	}
	p := f.writer.plan(c, need)
	p.NewDrawer, p.Entropy = func() (batch.Drawer, error) { return f.newDrawer(c, f.writer.drawer) }, f.entropy(c)
	if f.measures.Given() {
		p, err = f.planMeasures(c, need)
	} else if !f.Lists() && f.designed == nil {
		f.suggestBackbone(&p, c, f.assigns(), f.Flags)
	}
	if f.Lists() {
		p.List = f.listed
	}
	return p, err
}

func (f *partitionFlags) newList(c profile.Class) (*partition.List, error) {
	if f.profiles != nil {
		return partition.NewProfileList(f.Command.Context(), f.profiles[0])
	}
	return partition.NewList(f.Command.Context(), c)
}

// entropy returns nil if the samples differ in it.
func (f *partitionFlags) entropy(c profile.Class) func() (float64, error) {
	if f.assigns() {
		return f.assignmentEntropy(c)
	}
	switch len(f.profiles) {
	case 0:
		return func() (float64, error) { return count.Log2PartitionsIn(c) }
	case 1:
		return func() (float64, error) { return count.Log2PartitionsWith(f.profiles[0]) }
	}
	return nil
}

// newDrawer hands the partitions to what writes or measures them.
func (f *partitionFlags) newDrawer(c profile.Class, use func(stream.Method[int32]) batch.Drawer) (batch.Drawer, error) {
	if f.listed != nil {
		return use(f.listed), nil
	}
	if f.assigns() {
		return f.assignmentDrawer(c, use)
	}
	if f.profiles == nil {
		sampler, err := partition.NewClassSampler(c, f.method.Value)
		return use(sampler), err
	}
	return inTurn(f.profiles, func(p profile.Profile) (batch.Drawer, error) {
		sampler, err := partition.NewProfileSampler(p)
		return use(sampler), err
	})
}
