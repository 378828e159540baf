package blocks

import (
	"regexp"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/quote"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/table"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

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
	if len(names) > 0 && totalName.MatchString(names[len(names)-1]) {
		usage.Warn("%s: the last row looks like a total, and is put in a block like any other", file)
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

var (
	plainNumber = regexp.MustCompile(`^-?\d+([.,]\d+)?$`)
	totalName   = regexp.MustCompile(`(?i)^"?(grand )?(totals?|sum):?("|,|$)`)
)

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
