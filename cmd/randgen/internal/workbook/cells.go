package workbook

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The size of a sheet in Excel.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// A cell is an element c, as it is stored.
type cell struct {
	Place   string  `xml:"r,attr"`
	Type    string  `xml:"t,attr"`
	Style   uint    `xml:"s,attr"`
	Value   *string `xml:"v"`
	Formula *string `xml:"f"`
	Inline  text    `xml:"is"`
}

// A field is a cell that is not empty, at its row and column from 1.
type field struct {
	row, column int32
	text        string
}

// readCells fills in all of s but the names.
func (b *book) readCells(part string, s *Sheet) error {
	var fields []field
	var row, column int
	var hidden bool
	err := b.walk(part, func(d *xml.Decoder, start *xml.StartElement) (err error) {
		switch start.Name.Local {
		case "row":
			column = 0
			row, hidden, err = startRow(start, row+1)
		case "c":
			var c cell
			if err := d.DecodeElement(&c, start); err != nil {
				return err
			}
			if column = cmp.Or(columnOf(c.Place), column+1); row < 1 || row > maxRows || column > maxColumns {
				return fmt.Errorf("the cell %q of row %d is outside the sheet", c.Place, row)
			}
			shown, err := b.show(c)
			if c.isUncomputed() {
				shown, s.Uncomputed = "="+*c.Formula, cmp.Or(s.Uncomputed, c.Place, fmt.Sprint("in row ", row))
			}
			if shown == "" {
				return err
			}
			if fields = append(fields, field{int32(row), int32(column), shown}); hidden {
				s.HiddenRows, hidden = s.HiddenRows+1, false
			}
		}
		return err
	})
	if err == nil {
		s.CSV, err = b.export(fields)
	}
	return err
}

// isUncomputed reports whether a program wrote the formula, and no spreadsheet has run it.
func (c cell) isUncomputed() bool {
	return c.Formula != nil && c.Type != "inlineStr" && (c.Value == nil || *c.Value == "" && c.Type != "str")
}

// startRow returns the number of a row, which is next unless it says otherwise.
func startRow(start *xml.StartElement, next int) (row int, hidden bool, err error) {
	row = next
	for _, a := range start.Attr {
		switch a.Name.Local {
		case "r":
			row, err = strconv.Atoi(a.Value)
		case "hidden":
			hidden = a.Value == "1" || a.Value == "true"
		}
	}
	return row, hidden, err
}

// columnOf returns 28 for AB7, and 0 for a place that is left out.
func columnOf(place string) (column int) {
	for _, letter := range strings.ToUpper(place) {
		if 'A' <= letter && letter <= 'Z' && column <= maxColumns {
			column = 26*column + int(letter-'A') + 1
		}
	}
	return column
}

// export writes rows of equal width, and a blank line for an empty row.
func (b *book) export(fields []field) (string, error) {
	slices.SortStableFunc(fields, func(f, g field) int { return cmp.Or(cmp.Compare(f.row, g.row), cmp.Compare(f.column, g.column)) })
	var width, rows, last int32
	size := 0.0
	for i, f := range fields {
		if f.row != last {
			rows, last = rows+1, f.row
		} else if f.column == fields[i-1].column {
			return "", damaged(fmt.Errorf("row %d has two cells in column %d", f.row, f.column))
		}
		width, size = max(width, f.column), size+float64(len(f.text)+2)
	}
	size += float64(rows)*float64(width) + float64(last)
	if err := b.check(size); err != nil {
		return "", fmt.Errorf("as CSV: %w", err)
	}
	var csv strings.Builder
	csv.Grow(int(size))
	commas, row, column := strings.Repeat(",", int(width)), int32(1), int32(1)
	for i, f := range fields {
		csv.WriteString(strings.Repeat("\n", int(f.row-row)))
		csv.WriteString(commas[:f.column-column])
		if strings.ContainsAny(f.text, ",\"\n") {
			f.text = `"` + strings.ReplaceAll(f.text, `"`, `""`) + `"`
		}
		csv.WriteString(f.text)
		if row, column = f.row, f.column; i == len(fields)-1 || fields[i+1].row != row {
			csv.WriteString(commas[:width-column])
			column = 1
		}
	}
	return csv.String(), nil
}
