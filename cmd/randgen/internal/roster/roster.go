package roster

import (
	"fmt"
	"iter"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/quote"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/table"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// A Roster holds the text of a file of elements. A list is a table of one column.
type Roster struct {
	File string // what a message calls the file
	Len  int

	list   string
	sheet  *table.Sheet // nil for a list
	naming []int        // the columns that name an element
	remark func()
}

// Remark says on standard error what was taken from a table, so that nobody drops out
// unnoticed. Call it once the request is accepted, since a refusal is one line.
func (r *Roster) Remark() {
	if r != nil && r.remark != nil {
		r.remark()
	}
}

// Size says how many elements there are, for a refusal that rests on it.
func (r *Roster) Size() string {
	if r.sheet == nil {
		return usage.Plural(r.Len, "item")
	}
	if r.sheet.HeaderLine == 0 {
		return usage.Plural(r.Len, "row") + " and no header"
	}
	return fmt.Sprintf("%s below the header %s on line %d", usage.Plural(r.Len, "row"), shorten(strings.Trim(strings.Join(r.sheet.Header, ", "), ", ")), r.sheet.HeaderLine)
}

func (r *Roster) header() []string {
	if r.sheet == nil {
		return []string{"item"}
	}
	return r.sheet.Header
}

// rows yields the line and the cells of each element, in one reused slice.
func (r *Roster) rows() iter.Seq2[int, []string] {
	if r.sheet != nil {
		return r.sheet.Rows()
	}
	return func(yield func(int, []string) bool) {
		row := make([]string, 1)
		for line, item := range textfile.Lines(r.list) {
			if row[0] = item; !yield(line, row) {
				return
			}
		}
	}
}

// columns finds the columns that the values of a flag name. Commas separate names,
// unless the whole value is one.
func (r *Roster) columns(values []string) (found []int, err error) {
	for _, value := range values {
		names := []string{value}
		if r.sheet.Column(value) < 0 {
			names = strings.Split(value, ",")
		}
		for _, name := range names {
			column := r.sheet.Column(name)
			if column < 0 || name == "" {
				return nil, usage.UnknownChoice("column", name, r.sheet.Header[:min(len(r.sheet.Header), 40)])
			}
			found = append(found, column)
		}
	}
	return found, nil
}

// name returns what an element is called. An item keeps the spaces at its ends.
func (r *Roster) name(row []string) string {
	if r.sheet == nil {
		return row[0]
	}
	return joinCells(row, r.naming)
}

// joinCells puts spaces between those of the given cells that are not empty.
func joinCells(row []string, columns []int) (joined string) {
	for _, column := range columns {
		if cell := strings.TrimSpace(row[column]); joined == "" {
			joined = cell
		} else if cell != "" {
			joined += " " + cell
		}
	}
	return joined
}

// Heading returns the names of the columns as CSV with that separator.
func (r *Roster) Heading(separator byte) string { return csvRow(r.header(), separator) }

// Quoted returns the elements as a format writes them, or nil if it shows no names.
// In csv an element is its whole row, with that separator.
func (r *Roster) Quoted(in *input.Flags, format string, separator byte) ([]string, error) {
	var show func(row []string) string
	switch {
	case format == "csv" && r.sheet == nil:
		show = func(row []string) string { return quote.CSV(row[0]) }
	case format == "csv":
		show = func(row []string) string { return csvRow(row, separator) }
	case format == "text" || format == "json" || format == "groups":
		show = func(row []string) string { return Quote(r.name(row), format) }
	default:
		return nil, nil
	}
	return r.collect(in, show)
}

// Quote keeps a name apart from the syntax of a format.
func Quote(name, format string) string {
	switch {
	case format == "csv":
		return quote.CSV(name)
	case format == "json" || name == "":
		return quote.JSON(name)
	}
	return quote.IfNeeded(name, ",{}")
}

// csvRow leaves a negative number a number: it is no formula.
func csvRow(cells []string, separator byte) string {
	quoted := make([]string, len(cells))
	for i, cell := range cells {
		if quoted[i] = quote.CSV(cell); isNegativeNumber(cell) {
			quoted[i] = strings.Replace(quoted[i], "'", "", 1)
		}
	}
	return strings.Join(quoted, string(separator))
}

func isNegativeNumber(cell string) bool {
	digits, negative := strings.CutPrefix(cell, "-")
	return negative && isNumber(digits)
}

// isNumber reports whether a cell has digits, and at most a point or a comma among them.
func isNumber(cell string) bool {
	isDigits := func(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
	if i := strings.IndexAny(cell, ".,"); i >= 0 {
		return isDigits(cell[:i]) && isDigits(cell[i+1:])
	}
	return isDigits(cell)
}

// collect puts a text for each element in one piece of memory, if the cap has room.
func (r *Roster) collect(in *input.Flags, show func(row []string) string) ([]string, error) {
	const bytesPerName = 16
	bytes, checked := 0, 0
	for _, row := range r.rows() {
		// Short rows under a wide header could take long just to measure.
		if bytes += len(show(row)); bytes > 2*checked+1<<26 {
			if checked = bytes; in.Afford(float64(bytes)) != nil {
				break
			}
		}
	}
	if err := in.Afford(float64(bytes) + bytesPerName*float64(r.Len)); err != nil {
		return nil, fmt.Errorf("%s: %w", r.File, err)
	}
	var all strings.Builder
	all.Grow(bytes)
	names := make([]string, 0, r.Len)
	for _, row := range r.rows() {
		start := all.Len()
		all.WriteString(show(row))
		names = append(names, all.String()[start:])
	}
	return names, nil
}
