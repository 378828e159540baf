// Package roster reads the elements of a partition from a file: the lines of a
// list, or the rows of a table.
package roster

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/cmd/randgen/internal/workbook"
	"github.com/randgen-go/randgen/internal/text/size"
	"github.com/randgen-go/randgen/internal/text/table"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// Flags put a file's lines or rows in the place of 1..n.
type Flags struct {
	command             *cobra.Command
	items, table, sheet *setting.Flag[string]
	columns             *[]string
	header              *setting.Flag[int64]
	noHeader            *bool
}

// New adds --items, --table and the flags that describe a table.
func New(c *cobra.Command) *Flags {
	return &Flags{
		command:  c,
		items:    setting.Path(c, "items", "FILE", "partition this file's lines in place of 1..n; - is standard input"),
		table:    setting.Path(c, "table", "FILE", "partition the rows of this roster: CSV, TSV or .xlsx, with a header"),
		columns:  c.Flags().StringArray("column", nil, "name a row of --table by its columns `A,B,...` (default: the first)"),
		header:   setting.New(c, "header", "LINE", "line of --table that holds the header (default: the first below any title)", size.Parse),
		noHeader: c.Flags().Bool("no-header", false, "the first row of --table is an element too; its columns are 1, 2, ..."),
		sheet:    setting.Path(c, "sheet", "NAME", "sheet of an .xlsx --table (default: the first)"),
	}
}

// File returns --table if it was given, and else --items.
func (f *Flags) File() (*setting.Flag[string], error) {
	given, err := usage.OneOf(f.command, "items", "table")
	if err != nil {
		return nil, err
	}
	if f.header.Given && f.header.Value == 0 {
		return nil, usage.Error("--header counts lines from 1; for a table without a header use --no-header")
	}
	if given == "table" {
		_, err = usage.OneOf(f.command, "header", "no-header")
		return f.table, err
	}
	for _, name := range []string{"column", "header", "no-header", "sheet"} {
		if f.command.Flags().Changed(name) {
			return nil, usage.Errorf("--%s describes the file of --table, which is not given", name)
		}
	}
	return f.items, nil
}

// RefuseArgument is for a file that was given without its flag.
func RefuseArgument(c *cobra.Command, path string) error {
	if isTableName(path) {
		return usage.Errorf("unexpected argument %q; to split its rows, give it with a flag: %s --table %s", path, c.CommandPath(), path)
	}
	return usage.Errorf("unexpected argument %q; the elements are -n N, the lines of --items FILE or the rows of --table FILE", path)
}

func isTableName(path string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".xlsx", ".xlsm"}, strings.ToLower(filepath.Ext(path)))
}

// Read reads the file. The format is the one that the names will be written in. Any
// other columns that the command will ask for help to find the header.
func (f *Flags) Read(in *input.Flags, format string, otherColumns []string) (*Roster, error) {
	if !f.table.Given {
		return input.ReadTable(in, f.items.Value, "", f.readItems)
	}
	return input.ReadTable(in, f.table.Value, f.sheet.Value, func(text string, from *workbook.Sheet) (*Roster, error) {
		switch {
		case from == nil && f.sheet.Given:
			return nil, usage.Error("the file is no .xlsx workbook, so it has no --sheet")
		case from != nil && text == "":
			return nil, usage.Errorf("the sheet %q is empty%s", from.Name, otherSheets(from))
		case from == nil && textfile.IsJSON(text):
			return nil, usage.Error("the file is JSON, and --table reads CSV, TSV or .xlsx")
		}
		// A quoted cell is copied a few times as it grows, and may be all of the text.
		if err := in.Afford(4 * float64(len(text))); err != nil {
			return nil, err
		}
		naming := f.namingColumns(format)
		r, err := f.readRows(text, naming, table.Hints{
			HeaderLine: setting.Int(f.header.Value), NoHeader: *f.noHeader, Exported: from != nil,
			Columns: withParts(slices.Concat(naming, otherColumns)),
		})
		if err == nil {
			r.later(func() { r.remarkOn(from, f.header.Given, format) })
		}
		return r, err
	})
}

// namingColumns returns the values of --column that count. Scripts rely on the last
// alone being read, so only the format groups joins them all.
func (f *Flags) namingColumns(format string) []string {
	given := *f.columns
	if len(given) > 1 && format != "groups" {
		usage.Warn("--column is given twice, and the last is taken; --column %s joins them", strings.Join(given, ","))
		return given[len(given)-1:]
	}
	return given
}

// withParts adds to each value what stands between its commas.
func withParts(values []string) (names []string) {
	for _, value := range values {
		names = append(append(names, value), strings.Split(value, ",")...)
	}
	return slices.DeleteFunc(names, func(name string) bool { return strings.TrimSpace(name) == "" })
}

func (f *Flags) readItems(text string, from *workbook.Sheet) (*Roster, error) {
	if from != nil {
		return nil, usage.Error("the file is an Excel workbook; --table reads it, with --no-header if it has none")
	}
	r := &Roster{File: input.Name(f.items.Value), Len: textfile.CountLines(text), text: text, naming: []int{0}}
	if r.Len == 0 {
		return nil, usage.Error("the file holds no item")
	}
	if isTableName(f.items.Value) || table.IsLikely(text) {
		usage.Warn("%s looks like a table, and --items takes each line whole, the header too; --table reads its rows", r.File)
	}
	return r, nil
}

func (f *Flags) readRows(text string, naming []string, hints table.Hints) (*Roster, error) {
	sheet, err := table.ReadSheet(text, hints)
	if err != nil {
		return nil, err
	}
	r := &Roster{File: input.Name(f.table.Value), Len: sheet.Len, text: text, sheet: sheet, naming: []int{0}}
	if len(naming) > 0 {
		r.naming, err = r.columns(naming)
	}
	if err == nil && sheet.Len == 0 {
		err = usage.Errorf("there is no row below the header on line %d; --no-header makes that line a row", sheet.HeaderLine)
	}
	return r, err
}
