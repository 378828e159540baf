package blocks

import (
	"context"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/roster"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sequence"
	"github.com/randgen-go/randgen/internal/base/blocks"
	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/internal/text/emit"
)

var partitionFormats = []output.Format{
	output.Text, output.JSON, {Name: "rgs", Extensions: []string{".rgs"}}, output.CSV, output.NPY, {Name: "groups"},
}

// drawer starts the stream for each sample, and writes what it reads.
func (w *partitionWriter) drawer(partitions stream.Method[int32]) batch.Drawer {
	switch {
	case w.layout.Format == "csv" && (w.groups != nil || w.separator != ','):
		return w.rowDrawer(partitions)
	case !w.listsBlocks():
		return sequence.Streaming(w.layout, partitions)
	}
	var list blocks.List
	var buffer []int32
	return batch.Drawer{Rounds: partitions.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		values, err := stream.Draw(ctx, s.Source, partitions, w.layout.Length, &buffer)
		if err != nil {
			return err
		}
		if list.Group(values); w.layout.Format == "groups" {
			w.writeLines(s, &list)
		} else {
			w.writeBlocks(s.Out, &list)
		}
		return s.Out.Err()
	}}
}

// writeBlocks writes a partition as text or JSON.
func (w *partitionWriter) writeBlocks(out *emit.Writer, list *blocks.List) {
	brackets, isJSON := "{}", w.layout.Format == "json"
	if isJSON {
		brackets = "[]"
		out.Text(`{"n":`).Int(w.layout.Length).Text(`,"k":`).Int(int64(len(list.Ends))).Text(`,"blocks":`)
	}
	out.Byte(brackets[0])
	for i, block := range list.All() {
		if i > 0 {
			out.Byte(',')
		}
		if out.Byte(brackets[0]); w.layout.Names == nil {
			emit.Join(out, block, w.base.Value, ',')
		} else {
			emit.Spell(out, w.layout.Names, ",", block, true)
		}
		out.Byte(brackets[1])
	}
	if out.Byte(brackets[1]); isJSON {
		w.writeNames(out, len(list.Ends))
		out.Byte('}')
	}
	out.Byte('\n')
}

// writeNames adds the field groups, if the blocks have names.
func (w *partitionWriter) writeNames(out *emit.Writer, count int) {
	if w.groups == nil {
		return
	}
	before := `,"groups":[`
	for group := range count {
		out.Text(before).Text(roster.Quote(w.groups.name(group), "json"))
		before = ","
	}
	out.Byte(']')
}

// writeLines writes a line for each block, with its name and its members.
func (w *partitionWriter) writeLines(s *batch.Sample, list *blocks.List) {
	// The blank line goes by the number, so that the parts of a split run join up.
	if s.Number() != "0" {
		s.Out.Byte('\n')
	}
	for i, block := range list.All() {
		w.writeBlock(s.Out, int32(i))
		before := ": "
		for _, element := range block {
			w.writeElement(s.Out.Text(before), int64(element))
			before = ", "
		}
		s.Out.Byte('\n')
	}
}

// rowDrawer writes CSV with the names of the blocks, or with another separator.
func (w *partitionWriter) rowDrawer(partitions stream.Method[int32]) batch.Drawer {
	var streamer batch.Streamer[int32]
	return batch.Drawer{Rounds: partitions.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		if err := partitions.Start(ctx, s.Source); err != nil {
			return err
		}
		number := s.Number()
		return streamer.Write(ctx, s, partitions, w.layout.Length, func(out *emit.Writer, chunk []int32, before int64) {
			for i, block := range chunk {
				w.writeElement(out.Text(number).Byte(w.separator), before+int64(i))
				w.writeBlock(out.Byte(w.separator), block)
				out.Byte('\n')
			}
		})
	}}
}

func (w *partitionWriter) writeElement(out *emit.Writer, element int64) {
	if w.layout.Names == nil {
		out.Int(element + w.base.Value)
	} else {
		out.Text(w.layout.Names[element])
	}
}

func (w *partitionWriter) writeBlock(out *emit.Writer, block int32) {
	if w.groups == nil {
		out.Int(int64(block) + w.base.Value)
	} else {
		out.Text(roster.Quote(w.groups.name(int(block)), w.layout.Format))
	}
}
