package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/quote"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sequence"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/count"
	"github.com/randgen-go/randgen/internal/blocks"
	"github.com/randgen-go/randgen/internal/textfile"
	"github.com/randgen-go/randgen/partition"
	"github.com/randgen-go/randgen/profile"
)

type partitionFlags struct {
	*sampling.Flags
	shape
	itemsFile *setting.Flag[string]
	base      *setting.Flag[int64]
	items     []string // quoted for the format
}

func partitionCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "partition -n N [-k K]",
		Short: "Draw a partition of n elements, or of a file's lines",
		Example: `  randgen partition -n 10
  randgen partition -n 1e8 -k 5e6 -o blocks.npy
  randgen partition --sizes 3,3,2 --format json
  printf 'red\ngreen\nblue\n' | randgen partition --items - -k 2 --format csv`,
	}
	f := partitionFlags{
		shape:     newShape(c, "blocks,k", "number of blocks (default: any)", "sizes of the blocks, in any order"),
		itemsFile: setting.Path(c, "items", "FILE", "partition this file's lines in place of 1..n; - is standard input"),
		base:      setting.Base(c),
	}
	f.Flags = sampling.New(c, output.Text, output.JSON, output.Format{Name: "rgs", Extensions: []string{".rgs"}}, output.CSV, output.NPY)
	f.ReadsFiles()
	f.Runs(f.plan)
	return c
}

func (f *partitionFlags) plan([]string) (sampling.Plan, error) {
	if f.file.Value == "-" && f.itemsFile.Value == "-" {
		return sampling.Plan{}, usage.Error("--profile and --items cannot both read standard input")
	}
	if err := f.resolve(f.Flags); err != nil {
		return sampling.Plan{}, err
	}
	if err := f.readItems(); err != nil {
		return sampling.Plan{}, err
	}
	if err := usage.Require(f.Command, "elements"); err != nil && f.profiles == nil && f.items == nil {
		return sampling.Plan{}, err
	}
	n, k, profileFlags := float64(f.n.Value), float64(f.k.Value), fmt.Sprintf("--of partition -n %d", f.n.Value)
	if f.k.Given || f.profiles != nil {
		profileFlags += fmt.Sprint(" -k ", f.k.Value)
	} else {
		k = budget.TypicalBlocks(n)
	}
	p := sampling.Plan{
		NewDrawer: f.newDrawer, Header: sequence.Header[int32](f.layout()), Length: f.n.Value, Streams: !f.listsBlocks(),
		Need: budget.Expansion(n, k, 4, profileFlags),
	}
	if len(f.profiles) <= 1 {
		p.Entropy = f.entropy
	}
	if f.listsBlocks() {
		p.Need.Advice = fmt.Sprintf("--format rgs, csv and npy need %s, and %s", setting.FormatBytes(budget.ProgramBytes+p.Need.Bytes), p.Need.Advice)
		p.Need.Bytes += blocks.Bytes(n, k)
	}
	return p, nil
}

// listsBlocks reports whether the format goes by blocks, and so cannot stream.
func (f *partitionFlags) listsBlocks() bool {
	return f.Out.Format.Name == "text" || f.Out.Format.Name == "json"
}

func (f *partitionFlags) layout() sequence.Layout {
	q := sequence.Layout{Format: f.Out.Format.Name, Length: f.n.Value, Columns: "item,block", Base: f.base.Value}
	if q.Format == "csv" {
		q.Offset, q.Names = q.Base, f.items
	}
	return q
}

func (f *partitionFlags) readItems() error {
	if !f.itemsFile.Given {
		return nil
	}
	items, err := input.Read(f.In, f.itemsFile.Value, readLines)
	if err != nil {
		return err
	}
	switch f.Out.Format.Name {
	case "json":
		f.items = quote.All(items, quote.JSON)
	case "csv":
		f.items = quote.All(items, quote.CSV)
	default:
		f.items = quote.All(items, func(item string) string { return quote.IfNeeded(item, ",{}") })
	}
	if f.profiles != nil && f.n.Value != int64(len(items)) {
		return usage.Errorf("the block sizes add up to %d, but %s has %d items", f.n.Value, f.itemsFile.Value, len(items))
	}
	return setting.Agree(f.Command, f.n, int64(len(items)), "--items")
}

func readLines(r io.Reader) (lines []string, err error) {
	text, err := textfile.Read(r)
	for _, line := range textfile.Lines(text) {
		lines = append(lines, line)
	}
	if err == nil && lines == nil {
		return nil, usage.Error("the file holds no item")
	}
	return lines, err
}

func (f *partitionFlags) entropy() (float64, error) {
	switch {
	case f.profiles != nil:
		partitions, _ := log2Partitions(f.profiles[0])
		return partitions, nil
	case f.k.Given:
		return count.Log2Partitions(f.n.Value, f.k.Value)
	}
	return count.Log2AllPartitions(f.n.Value)
}

func (f *partitionFlags) newDrawer() (batch.Drawer, error) {
	switch {
	case f.profiles != nil:
		return inTurn(f.profiles, func(p profile.Profile) (batch.Drawer, error) { return f.drawer(partition.NewProfileSampler(p)) })
	case f.k.Given:
		return f.drawer(partition.NewSampler(f.n.Value, f.k.Value))
	}
	return f.drawer(partition.NewAnySampler(f.n.Value))
}

func (f *partitionFlags) drawer(sampler *partition.Sampler, err error) (batch.Drawer, error) {
	if !f.listsBlocks() {
		return sequence.Streaming(f.layout(), sampler), err
	}
	var list blocks.List
	return batch.Drawer{Rounds: sampler.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		rgs, err := sampler.Sample(ctx, s.Source)
		if err != nil {
			return err
		}
		list.Group(rgs)
		f.writeBlocks(s.Out, &list)
		return s.Out.Err()
	}}, err
}
