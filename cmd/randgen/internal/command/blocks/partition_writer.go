package blocks

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/class"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/roster"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sampling"
	"github.com/randgen-go/randgen/cmd/randgen/internal/sequence"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/base/blocks"
	"github.com/randgen-go/randgen/profile"
)

// A partitionWriter holds the flags that say how partitions are written, and
// writes those of any stream that gives the block of each element.
type partitionWriter struct {
	elements *roster.Flags
	base     *setting.Flag[int64]
	excel    *setting.Flag[byte] // its separator, or 0 for that of the roster

	layout    sequence.Layout // its Names are quoted for the format
	separator byte            // of csv
	groups    *groupNames     // nil if the blocks have no names
}

func newPartitionWriter(c *cobra.Command) *partitionWriter {
	c.Args = cobra.ArbitraryArgs // for read to refuse, with the flag that is missing
	return &partitionWriter{elements: roster.New(c), base: setting.Base(c), excel: new(setting.Flag[byte])}
}

// allowExcel adds --excel.
func (w *partitionWriter) allowExcel(c *cobra.Command) {
	const help = "write csv as Excel opens it: with a byte-order mark, and the same separator as --table, or that of --excel=';'"
	w.excel = setting.New(c, "excel", "", help, func(text string) (byte, error) {
		separator, known := map[string]byte{"same": 0, ",": ',', ";": ';', "tab": '\t', "\t": '\t'}[text]
		if !known {
			return 0, usage.Errorf("%q is no separator; give --excel alone, or --excel=, --excel=';' or --excel=tab", text)
		}
		return separator, nil
	})
	c.Flag("excel").NoOptDefVal = "same"
}

// read reads the files of sh and of the elements, and returns the class. The roster
// is nil if the elements are numbers. The format is "" if no partition will be written.
func (w *partitionWriter) read(in *input.Flags, format string, sh *shape, g *groupFlags) (c profile.Class, people *roster.Roster, err error) {
	if args := sh.command.Flags().Args(); len(args) > 0 {
		return c, nil, roster.RefuseArgument(sh.command, args[0])
	}
	file, err := w.elements.File()
	if err != nil {
		return c, nil, err
	}
	if err := checkOneStandardInput(file, sh.file, g.apart); err != nil {
		return c, nil, err
	}
	if err := sh.resolve(in); err != nil {
		return c, nil, err
	}
	if file.Given {
		people, err = w.readElements(in, format, file, sh, g.stratify)
	} else if sh.profiles == nil {
		err = usage.Require(sh.command, "elements")
	}
	if err != nil {
		return c, nil, err
	}
	c, err = sh.class()
	return c, people, err
}

func checkOneStandardInput(elements, profiles *setting.Flag[string], apart []string) error {
	var readers []string
	for i, path := range slices.Concat([]string{profiles.Value, elements.Value}, apart) {
		if path == "-" {
			readers = append(readers, []string{profiles.Name(), elements.Name(), "apart"}[min(i, 2)])
		}
	}
	if len(readers) > 1 {
		return usage.Errorf("--%s and --%s cannot both read standard input", readers[0], readers[1])
	}
	return nil
}

func (w *partitionWriter) readElements(in *input.Flags, format string, file *setting.Flag[string], sh *shape, otherColumns []string) (*roster.Roster, error) {
	people, err := w.elements.Read(in, format, otherColumns)
	if err != nil {
		return nil, err
	}
	if sh.profiles != nil && sh.n.Value != int64(people.Len) {
		return nil, usage.Errorf("the block sizes add up to %d, but %s has %s", sh.n.Value, people.File, people.Size())
	}
	return people, setting.Agree(sh.command, sh.n, int64(people.Len), "--"+file.Name())
}

// prepare lays out the output for n elements, which are those of people unless it is nil.
func (w *partitionWriter) prepare(in *input.Flags, format string, n int64, people *roster.Roster) (err error) {
	w.layout, w.separator = sequence.Layout{Format: format, Length: n, Columns: "item", Base: w.base.Value}, ','
	if w.excel.Given {
		w.separator = cmp.Or(w.excel.Value, people.Separator())
	}
	if people != nil {
		w.layout.Columns = people.Heading(w.separator)
		w.layout.Names, err = people.Quoted(in, format, w.separator)
	}
	switch {
	case format == "csv":
		w.layout.Offset = w.base.Value
	case format == "":
		warnOfBase(w.base, "no measure depends on it")
	case !w.listsBlocks():
		warnOfBase(w.base, format+" always numbers the blocks from 0")
	case people != nil && format != "groups":
		warnOfBase(w.base, format+" names the elements of "+people.File+", and numbers nothing")
	}
	return err
}

// listsBlocks reports whether the format goes by blocks, and so cannot stream.
func (w *partitionWriter) listsBlocks() bool {
	return w.layout.Format == "text" || w.layout.Format == "json" || w.layout.Format == "groups"
}

// plan returns all but the drawer, given what the stream of a member of c needs.
func (w *partitionWriter) plan(c profile.Class, need budget.Need) sampling.Plan {
	if w.listsBlocks() {
		need.Advice = fmt.Sprintf("--format rgs, csv and npy need %s, and %s", setting.FormatBytes(budget.ProgramBytes+need.Bytes), need.Advice)
		need.Bytes += blocks.Bytes(float64(c.N), class.TypicalBlocks(c))
	}
	p := sampling.Plan{Header: sequence.Header[int32](w.layout), Length: c.N, Streams: !w.listsBlocks(), Need: need}
	if w.layout.Format == "csv" {
		heading := fmt.Sprintf("sample%[1]c%[2]s%[1]cblock", w.separator, w.layout.Columns)
		if w.excel.Given {
			heading = "\ufeff" + heading
		}
		p.Header = sampling.FixedHeader(heading)
	}
	return p
}
