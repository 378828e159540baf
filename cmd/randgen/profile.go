package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/chart"
	"github.com/randgen-go/randgen/cmd/randgen/internal/outfile"
	"github.com/randgen-go/randgen/profile"
)

type profileFlags struct {
	*sampling
	n, k     *setting[int64]
	of, plot *setting[string]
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
		n:    sizeFlag(c, "elements,n", "number of elements"),
		k:    sizeFlag(c, "values,k", "number of values or blocks; a partition may have any"),
		of:   choiceFlag(c, "of", "object", "surjection", "mapping", "partition").withDefault(c, "surjection"),
		plot: pathFlag(c, "plot", "FILE", "draw the first sample and its expected counts into a .svg or .png"),
	}
	f.sampling = newSampling(c, textFormat, jsonFormat, csvFormat, format{name: "histogram"})
	f.runs(f.plan)
	return c
}

func (f *profileFlags) anyBlocks() bool { return f.of.value == "partition" && !f.k.given }

func (f *profileFlags) plotFormat() string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(f.plot.value), "."))
}

func (f *profileFlags) plan([]string) (plan, error) {
	n, k, needed := float64(f.n.value), float64(f.k.value), []string{"elements", "values"}
	if f.anyBlocks() {
		k, needed = typicalBlocks(n), needed[:1]
	}
	if err := require(f.command, needed...); err != nil {
		return plan{}, err
	}
	if f.plot.given && f.plotFormat() != "svg" && f.plotFormat() != "png" {
		return plan{}, usagef("--plot writes .svg or .png, not %q", f.plot.value)
	}
	length := profileLength(n, max(k, 1))
	p := plan{newDrawer: f.newDrawer, length: int64(length), need: need{bytes: 40 * length}}
	if f.format.name == "csv" {
		p.header = fixedHeader("sample,size,count")
	}
	return p, nil
}

func (f *profileFlags) newSampler() (*profile.Sampler, error) {
	switch {
	case f.anyBlocks():
		return profile.NewPartitionSampler(f.n.value)
	case f.of.value == "mapping":
		return profile.NewMappingSampler(f.n.value, f.k.value)
	default:
		return profile.NewSurjectionSampler(f.n.value, f.k.value)
	}
}

func (f *profileFlags) newDrawer() (batch.Drawer, error) {
	sampler, err := f.newSampler()
	if err != nil {
		return batch.Drawer{}, err
	}
	return batch.Drawer{Rounds: sampler.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		p, err := sampler.Sample(ctx, s.Source)
		if err == nil && f.plot.given && s.Index == f.first.value {
			err = f.writePlot(p)
		}
		if err != nil {
			return err
		}
		return writeProfile(s, p, f.format.name)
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
	switch n, k := f.n.value, f.k.value; {
	case f.anyBlocks():
		expected = chart.Partition(n)
	case f.of.value == "mapping":
		expected = chart.Mapping(n, k)
	default:
		expected = chart.Surjection(n, k)
	}
	title := fmt.Sprintf("Profile of a %s, n = %d, k = %d", f.of.value, p.N(), p.K())
	return outfile.Write(f.plot.value, func(file *os.File) error { return chart.Plot(file, f.plotFormat(), title, p, expected) })
}
