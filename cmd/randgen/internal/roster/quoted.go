package roster

import (
	"fmt"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/quote"
)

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
