package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/count"
	"github.com/randgen-go/randgen/internal/blocks"
	"github.com/randgen-go/randgen/internal/textfile"
	"github.com/randgen-go/randgen/partition"
	"github.com/randgen-go/randgen/profile"
)

type partitionFlags struct {
	*sampling
	shape
	itemsFile *setting[string]
	base      *setting[int64]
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
		itemsFile: pathFlag(c, "items", "FILE", "partition this file's lines in place of 1..n; - is standard input"),
		base:      baseFlag(c),
	}
	f.sampling = newSampling(c, textFormat, jsonFormat, format{name: "rgs", extensions: []string{".rgs"}}, csvFormat, npyFormat)
	f.readsFiles()
	f.runs(f.plan)
	return c
}

func (f *partitionFlags) plan([]string) (plan, error) {
	if f.file.value == "-" && f.itemsFile.value == "-" {
		return plan{}, usageError("--profile and --items cannot both read standard input")
	}
	if err := f.resolve(f.sampling); err != nil {
		return plan{}, err
	}
	if err := f.readItems(); err != nil {
		return plan{}, err
	}
	if err := require(f.command, "elements"); err != nil && f.profiles == nil && f.items == nil {
		return plan{}, err
	}
	n, k, profileFlags := float64(f.n.value), float64(f.k.value), fmt.Sprintf("--of partition -n %d", f.n.value)
	if f.k.given || f.profiles != nil {
		profileFlags += fmt.Sprint(" -k ", f.k.value)
	} else {
		k = typicalBlocks(n)
	}
	p := plan{
		newDrawer: f.newDrawer, header: sequenceHeader[int32](f.sequence()), length: f.n.value, streams: !f.listsBlocks(),
		need: expansionNeed(n, k, 4, profileFlags),
	}
	if len(f.profiles) <= 1 {
		p.entropy = f.entropy
	}
	if f.listsBlocks() {
		p.need.advice = fmt.Sprintf("--format rgs, csv and npy need %s, and %s", formatBytes(programBytes+p.need.bytes), p.need.advice)
		p.need.bytes += blocks.Bytes(n, k)
	}
	return p, nil
}

// listsBlocks reports whether the format goes by blocks, and so cannot stream.
func (f *partitionFlags) listsBlocks() bool {
	return f.format.name == "text" || f.format.name == "json"
}

func (f *partitionFlags) sequence() sequence {
	q := sequence{format: f.format.name, length: f.n.value, columns: "item,block", base: f.base.value}
	if q.format == "csv" {
		q.offset, q.names = q.base, f.items
	}
	return q
}

func (f *partitionFlags) readItems() error {
	if !f.itemsFile.given {
		return nil
	}
	items, err := readFile(f.sampling, f.itemsFile.value, readLines)
	if err != nil {
		return err
	}
	switch f.format.name {
	case "json":
		f.items = quoteAll(items, quoteJSON)
	case "csv":
		f.items = quoteAll(items, quoteCSV)
	default:
		f.items = quoteAll(items, func(item string) string { return quoteIfNeeded(item, ",{}") })
	}
	if f.profiles != nil && f.n.value != int64(len(items)) {
		return usagef("the block sizes add up to %d, but %s has %d items", f.n.value, f.itemsFile.value, len(items))
	}
	return agree(f.command, f.n, int64(len(items)), "--items")
}

func readLines(r io.Reader) (lines []string, err error) {
	text, err := textfile.Read(r)
	for _, line := range textfile.Lines(text) {
		lines = append(lines, line)
	}
	if err == nil && lines == nil {
		return nil, usageError("the file holds no item")
	}
	return lines, err
}

func (f *partitionFlags) entropy() (float64, error) {
	switch {
	case f.profiles != nil:
		partitions, _ := log2Partitions(f.profiles[0])
		return partitions, nil
	case f.k.given:
		return count.Log2Partitions(f.n.value, f.k.value)
	}
	return count.Log2AllPartitions(f.n.value)
}

func (f *partitionFlags) newDrawer() (batch.Drawer, error) {
	switch {
	case f.profiles != nil:
		return inTurn(f.profiles, func(p profile.Profile) (batch.Drawer, error) { return f.drawer(partition.NewProfileSampler(p)) })
	case f.k.given:
		return f.drawer(partition.NewSampler(f.n.value, f.k.value))
	}
	return f.drawer(partition.NewAnySampler(f.n.value))
}

func (f *partitionFlags) drawer(sampler *partition.Sampler, err error) (batch.Drawer, error) {
	if !f.listsBlocks() {
		return streamingDrawer(f.sequence(), sampler), err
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
