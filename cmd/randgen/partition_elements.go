package main

import (
	"iter"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/quote"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/size"
	"github.com/randgen-go/randgen/internal/table"
	"github.com/randgen-go/randgen/internal/textfile"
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

func (f elementFlags) readTable(in *input.Flags, text, format string) (e elements, err error) {
	if textfile.IsJSON(text) {
		return e, usage.Error("the file is JSON, and --table reads CSV or TSV")
	}
	// A quoted cell is copied a few times as it grows, and may be all of the text.
	if err := in.Afford(4 * float64(len(text))); err != nil {
		return e, err
	}
	sheet, err := table.ReadSheet(text, table.Hints{HeaderLine: setting.Int(f.header.Value), Column: f.column.Value})
	if err != nil {
		return e, err
	}
	heading, column := csvRow(sheet.Header), 0
	if f.column.Given {
		if column = sheet.Column(f.column.Value); column < 0 {
			return e, usage.UnknownChoice("column", f.column.Value, sheet.Header[:min(len(sheet.Header), 40)])
		}
	}
	if sheet.Len == 0 {
		return e, usage.Errorf("there is no row below the header on line %d", sheet.HeaderLine)
	}
	e = elements{count: sheet.Len, unit: "row", columns: heading}
	e.names, err = collectNames(in, e.count, format, func(yield func(string) bool) {
		for row := range sheet.Rows() {
			if format == "csv" && !yield(csvRow(row)) || format != "csv" && !yield(quoteName(strings.TrimSpace(row[column]), format)) {
				return
			}
		}
	})
	if err == nil {
		f.remarkOn(sheet, column, format, e.names)
	}
	return e, err
}

// remarkOn says what the user might not see in the output.
func (f elementFlags) remarkOn(sheet *table.Sheet, column int, format string, names []string) {
	file := input.Name(f.table.Value)
	switch {
	case f.header.Given:
	case sheet.Titles > 0:
		usage.Note("%s: line %d is taken for the header, below a title of %s; --header names another", file, sheet.HeaderLine, usage.Plural(sheet.Titles, "line"))
	case slices.ContainsFunc(sheet.Header[:min(len(sheet.Header), 2)], plainNumber.MatchString):
		usage.Warn("%s: line %d is taken for the header, but has numbers for names; a table needs a header, and --items does not", file, sheet.HeaderLine)
	}
	const compared = 1 << 16
	some := slices.Sorted(slices.Values(names[:min(len(names), compared)]))
	switch {
	case format == "csv" && (slices.Contains(sheet.Header, "sample") || slices.Contains(sheet.Header, "block")):
		usage.Warn("%s has a column sample or block already; the new ones are the first and the last", file)
	case format != "csv" && len(slices.Compact(some)) < len(some):
		usage.Warn("%s: some rows have the same %.40q; --column or --format csv tells them apart", file, sheet.Header[column])
	}
}

var plainNumber = regexp.MustCompile(`^-?\d+([.,]\d+)?$`)

// csvRow leaves a negative number a number: it is no formula.
func csvRow(cells []string) string {
	quoted := make([]string, len(cells))
	for i, cell := range cells {
		if quoted[i] = quote.CSV(cell); strings.HasPrefix(cell, "-") && plainNumber.MatchString(cell) {
			quoted[i] = strings.Replace(quoted[i], "'", "", 1)
		}
	}
	return strings.Join(quoted, ",")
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
