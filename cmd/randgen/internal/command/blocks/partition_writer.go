package blocks

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/batch"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/class"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/roster"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sequence"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/base/blocks"
	"github.com/randgen-go/randgen/internal/base/stream"
	"github.com/randgen-go/randgen/internal/text/emit"
	"github.com/randgen-go/randgen/profile"
)

var partitionFormats = []output.Format{output.Text, output.JSON, {Name: "rgs", Extensions: []string{".rgs"}}, output.CSV, output.NPY}

// A partitionWriter holds the flags that say how partitions are written, and
// writes those of any stream of restricted growth strings.
type partitionWriter struct {
	elements *roster.Flags
	base     *setting.Flag[int64]
	layout   sequence.Layout // its Names are quoted for the format
}

func newPartitionWriter(c *cobra.Command) *partitionWriter {
	c.Args = cobra.ArbitraryArgs // for prepare to refuse with the flag that is missing
	return &partitionWriter{elements: roster.New(c), base: setting.Base(c)}
}

// prepare reads the files of sh and of the elements, and returns the class. The
// format is "" if no partition will be written.
func (w *partitionWriter) prepare(in *input.Flags, format string, sh *shape) (c profile.Class, err error) {
	if args := sh.command.Flags().Args(); len(args) > 0 {
		return c, roster.RefuseArgument(sh.command, args[0])
	}
	file, err := w.elements.File()
	if err != nil {
		return c, err
	}
	if file.Value == "-" && sh.file.Value == "-" {
		return c, usage.Errorf("--profile and --%s cannot both read standard input", file.Name())
	}
	if err := sh.resolve(in); err != nil {
		return c, err
	}
	w.layout = sequence.Layout{Format: format, Columns: "item,block", Base: w.base.Value}
	var people *roster.Roster
	if file.Given {
		people, err = w.readElements(in, file, sh)
	} else if sh.profiles == nil {
		err = usage.Require(sh.command, "elements")
	}
	if err != nil {
		return c, err
	}
	switch w.layout.Length = sh.n.Value; {
	case format == "csv":
		w.layout.Offset = w.base.Value
	case format == "":
		warnOfBase(w.base, "no measure depends on it")
	case !w.listsBlocks():
		warnOfBase(w.base, format+" always numbers the blocks from 0")
	case file.Given:
		warnOfBase(w.base, format+" names the elements of --"+file.Name()+", and numbers nothing")
	}
	if c, err = sh.class(); err == nil && c.CheckNotEmpty() == nil {
		people.Remark()
	}
	return c, err
}

func (w *partitionWriter) readElements(in *input.Flags, file *setting.Flag[string], sh *shape) (*roster.Roster, error) {
	e, err := w.elements.Read(in, w.layout.Format, nil)
	if err != nil {
		return nil, err
	}
	if w.layout.Names, err = e.Quoted(in, w.layout.Format, ','); err != nil {
		return nil, err
	}
	w.layout.Columns = e.Heading(',') + ",block"
	if sh.profiles != nil && sh.n.Value != int64(e.Len) {
		return nil, usage.Errorf("the block sizes add up to %d, but %s has %s", sh.n.Value, e.File, e.Size())
	}
	return e, setting.Agree(sh.command, sh.n, int64(e.Len), "--"+file.Name())
}

// listsBlocks reports whether the format goes by blocks, and so cannot stream.
func (w *partitionWriter) listsBlocks() bool {
	return w.layout.Format == "text" || w.layout.Format == "json"
}

// plan returns all but the drawer, given what the stream of a member of c needs.
func (w *partitionWriter) plan(c profile.Class, need budget.Need) sampling.Plan {
	if w.listsBlocks() {
		need.Advice = fmt.Sprintf("--format rgs, csv and npy need %s, and %s", setting.FormatBytes(budget.ProgramBytes+need.Bytes), need.Advice)
		need.Bytes += blocks.Bytes(float64(c.N), class.TypicalBlocks(c))
	}
	return sampling.Plan{Header: sequence.Header[int32](w.layout), Length: c.N, Streams: !w.listsBlocks(), Need: need}
}

// drawer starts the stream for each sample, and writes what it reads.
func (w *partitionWriter) drawer(partitions stream.Method[int32]) batch.Drawer {
	if !w.listsBlocks() {
		return sequence.Streaming(w.layout, partitions)
	}
	var list blocks.List
	var buffer []int32
	return batch.Drawer{Rounds: partitions.Rounds, Draw: func(ctx context.Context, s *batch.Sample) error {
		rgs, err := stream.Draw(ctx, s.Source, partitions, w.layout.Length, &buffer)
		if err != nil {
			return err
		}
		list.Group(rgs)
		w.writeBlocks(s.Out, &list)
		return s.Out.Err()
	}}
}

// writeBlocks writes a partition as text or JSON.
func (w *partitionWriter) writeBlocks(out *emit.Writer, list *blocks.List) {
	brackets, ending := "{}", "\n"
	if w.layout.Format == "json" {
		brackets, ending = "[]", "}\n"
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
	out.Byte(brackets[1]).Text(ending)
}
