package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/chart"
	"github.com/randgen-go/randgen/cmd/randgen/internal/outfile"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/profile"
)

type profileFlags struct {
	*sampling.Flags
	n, k     *setting.Flag[int64]
	of, plot *setting.Flag[string]
}

func profileCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "profile -n N -k K",
		Short: "Draw how many preimages or blocks there are of each size, for n up to 2^63-1",
		Example: `  randgen profile -n 1e18 -k 3e17
  randgen profile -n 1000 -k 365 --of mapping --format histogram
  randgen profile -n 1e18 --of partition --plot blocks.svg
  randgen profile -n 20 -k 5 | randgen surjection --profile -`,
	}
	f := profileFlags{
		n:    setting.Size(c, "elements,n", "number of elements"),
		k:    setting.Size(c, "values,k", "number of values or blocks; a partition may have any"),
		of:   setting.Choice(c, "of", "object", "surjection", "mapping", "partition").WithDefault(c, "surjection"),
		plot: setting.Path(c, "plot", "FILE", "draw the first sample and its expected counts into a .svg or .png"),
	}
	f.Flags = sampling.New(c, output.Text, output.JSON, output.CSV, output.Format{Name: "histogram"})
	f.Runs(f.plan)
	return c
}

func (f *profileFlags) anyBlocks() bool { return f.of.Value == "partition" && !f.k.Given }

func (f *profileFlags) plotFormat() string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(f.plot.Value), "."))
}

func (f *profileFlags) plan([]string) (sampling.Plan, error) {
	n, k, needed := float64(f.n.Value), float64(f.k.Value), []string{"elements", "values"}
	if f.anyBlocks() {
		k, needed = budget.TypicalBlocks(n), needed[:1]
	}
	if err := usage.Require(f.Command, needed...); err != nil {
		return sampling.Plan{}, err
	}
	if f.plot.Given && f.plotFormat() != "svg" && f.plotFormat() != "png" {
		return sampling.Plan{}, usage.Errorf("--plot writes .svg or .png, not %q", f.plot.Value)
	}
	length := budget.ProfileLength(n, max(k, 1))
	p := sampling.Plan{NewDrawer: f.newDrawer, Length: int64(length), Need: budget.Need{Bytes: 40 * length}}
	if f.Out.Format.Name == "csv" {
		p.Header = sampling.FixedHeader("sample,size,count")
	}
	return p, nil
}

func (f *profileFlags) newSampler() (*profile.Sampler, error) {
	switch {
	case f.anyBlocks():
		return profile.NewPartitionSampler(f.n.Value)
	case f.of.Value == "mapping":
		return profile.NewMappingSampler(f.n.Value, f.k.Value)
	default:
		return profile.NewSurjectionSampler(f.n.Value, f.k.Value)
	}
}

func (f *profileFlags) newDrawer() (batch.Drawer, error) {
	sampler, err := f.newSampler()
	if err != nil {
		return batch.Drawer{}, err
	}
	return batch.Drawer{Rounds: sampler.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		p, err := sampler.Sample(ctx, s.Source)
		if err == nil && f.plot.Given && s.Index == f.First.Value {
			err = f.writePlot(p)
		}
		if err != nil {
			return err
		}
		return writeProfile(s, p, f.Out.Format.Name)
	}}, nil
}

func writeProfile(s *batch.Sample, p profile.Profile, format string) error {
	switch format {
	case "json":
		return p.WriteJSON(s.Out)
	case "csv":
		for _, e := range p {
			s.Out.Uint(s.Index).Byte(',').Int(e.Size).Byte(',').Int(e.Count).Byte('\n')
		}
		return s.Out.Err()
	}
	// The blank line goes by the index, so that the parts of a split run join up.
	if s.Index > 0 {
		s.Out.Byte('\n')
	}
	if format == "histogram" {
		return chart.Histogram(s.Out, p)
	}
	return p.WriteText(s.Out)
}

func (f *profileFlags) writePlot(p profile.Profile) error {
	var expected chart.Expectation
	switch n, k := f.n.Value, f.k.Value; {
	case f.anyBlocks():
		expected = chart.Partition(n)
	case f.of.Value == "mapping":
		expected = chart.Mapping(n, k)
	default:
		expected = chart.Surjection(n, k)
	}
	title := fmt.Sprintf("Profile of a %s, n = %d, k = %d", f.of.Value, p.N(), p.K())
	return outfile.Write(f.plot.Value, func(file *os.File) error { return chart.Plot(file, f.plotFormat(), title, p, expected) })
}
