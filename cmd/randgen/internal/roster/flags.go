package blocks

import (
	"iter"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/quote"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/size"
	"github.com/randgen-go/randgen/internal/text/table"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// elementFlags put a file's lines or rows in the place of 1..n.
type elementFlags struct {
	command              *cobra.Command
	items, table, column *setting.Flag[string]
	header               *setting.Flag[int64]
}

// elements are what those flags name.
type elements struct {
	count   int
	unit    string   // what a message calls one
	columns string   // the heading of the names in CSV
	names   []string // quoted for the format, or nil if it shows none
}

func newElementFlags(c *cobra.Command) elementFlags {
	return elementFlags{
		command: c,
		items:   setting.Path(c, "items", "FILE", "partition this file's lines in place of 1..n; - is standard input"),
		table:   setting.Path(c, "table", "FILE", "partition the rows of this CSV or TSV file, which has a header"),
		column:  setting.Path(c, "column", "NAME", "column of --table that names a row in text and json (default: the first)"),
		header:  setting.New(c, "header", "LINE", "line of --table that holds the header (default: the first below any title)", size.Parse),
	}
}

// file returns --table if it was given, and else --items.
func (f elementFlags) file() (*setting.Flag[string], error) {
	given, err := usage.OneOf(f.command, "items", "table")
	switch {
	case f.header.Given && f.header.Value == 0:
		return nil, usage.Error("--header counts lines from 1; for a list without a header use --items")
	case given == "table":
		return f.table, nil
	case err == nil && (f.column.Given || f.header.Given):
		return nil, usage.Error("--column and --header describe the file of --table, which is not given")
	}
	return f.items, err
}

func (f elementFlags) read(in *input.Flags, format string) (elements, error) {
	if f.table.Given {
		return input.ReadText(in, f.table.Value, func(text string) (elements, error) { return f.readTable(in, text, format) })
	}
	return input.ReadText(in, f.items.Value, func(text string) (e elements, err error) {
		if e = (elements{count: textfile.CountLines(text), unit: "item", columns: "item"}); e.count == 0 {
			return e, usage.Error("the file holds no item")
		}
		e.names, err = collectNames(in, e.count, format, func(yield func(string) bool) {
			for _, line := range textfile.Lines(text) {
				if !yield(quoteName(line, format)) {
					return
				}
			}
		})
		if extension := strings.ToLower(filepath.Ext(f.items.Value)); err == nil && (extension == ".csv" || extension == ".tsv" || table.IsLikely(text)) {
			usage.Warn("%s looks like a table, and --items takes each line whole, the header too; --table reads its rows", input.Name(f.items.Value))
		}
		return e, err
	})
}

func quoteName(name, format string) string {
	switch {
	case format == "csv":
		return quote.CSV(name)
	case format == "json" || name == "":
		return quote.JSON(name)
	}
	return quote.IfNeeded(name, ",{}")
}

// collectNames puts so many names in one piece of memory, if the format shows
// them and the cap has room.
func collectNames(in *input.Flags, count int, format string, quoted iter.Seq[string]) ([]string, error) {
	if format != "text" && format != "json" && format != "csv" {
		return nil, nil
	}
	const bytesPerName = 16
	bytes, checked := 0, 0
	for name := range quoted {
		// Short rows under a wide header could take long just to measure.
		if bytes += len(name); bytes > 2*checked+1<<26 {
			if checked = bytes; in.Afford(float64(bytes)) != nil {
				break
			}
		}
	}
	if err := in.Afford(float64(bytes) + bytesPerName*float64(count)); err != nil {
		return nil, err
	}
	var all strings.Builder
	all.Grow(bytes)
	names := make([]string, 0, count)
	for name := range quoted {
		all.WriteString(name)
		names = append(names, all.String()[all.Len()-len(name):])
	}
	return names, nil
}
