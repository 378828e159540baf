package table

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/internal/text/textfile"
)

// Typed reads the row as a line of numbers that a person wrote. # starts a
// comment, the line shows its own separator, and tabs and spaces may be repeated
// to align it. Cells are trimmed, and empty ones at the end are dropped.
func (r *Reader) Typed() ([]string, Separator, error) {
	line, _, _ := strings.Cut(r.Text, "#")
	r.oneLine()
	return r.typed(strings.TrimSpace(line))
}

// Comment reads a row that is all comment as if it were typed without the #.
func (r *Reader) Comment() ([]string, error) {
	r.oneLine()
	cells, _, err := r.typed(strings.TrimSpace(strings.TrimLeft(r.Text, "# \t")))
	return cells, err
}

func (r *Reader) typed(line string) ([]string, Separator, error) {
	s := separatorOf(line)
	if s == Blanks {
		if r.cells = r.cells[:0]; !r.addFields(line) {
			return nil, s, textfile.Errorf(r.Line, "%w", errTooWide)
		}
	} else if _, err := r.split(line, s); err != nil {
		return nil, s, err
	}
	cells := r.cells
	if strings.Contains(line, `"`) {
		quoted, _, err := r.parse(strings.Join(cells, string(s)), s, func(c *csv.Reader) { c.TrimLeadingSpace = s != Tab })
		if err == nil {
			cells = quoted
		}
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	if s == Tab {
		cells = slices.DeleteFunc(cells, isEmpty)
	}
	return cells[:extent(cells)], s, nil
}

func (r *Reader) addFields(line string) (fits bool) {
	for field := range strings.FieldsSeq(line) {
		if r.cells = append(r.cells, field); len(r.cells) > maxSeparators {
			return false
		}
	}
	return true
}

// groupedColumns matches "3 1,000": spaces between columns, commas within numbers.
var groupedColumns = regexp.MustCompile(`^\d+(,\d{3})*( +\d+(,\d{3})*)+$`)

// separatorOf tries a comma last, because it also groups digits.
func separatorOf(line string) Separator {
	switch {
	case strings.Contains(line, ";"):
		return Semicolon
	case strings.Contains(line, "\t") && !strings.Contains(line, ",\t"):
		return Tab
	case strings.Contains(line, ",") && (!strings.Contains(line, " ") || !groupedColumns.MatchString(line)):
		return Comma
	}
	return Blanks
}

func isEmpty(cell string) bool { return strings.TrimSpace(cell) == "" }

// extent returns the number of cells up to the last that is not empty.
func extent(cells []string) int {
	length := len(cells)
	for length > 0 && isEmpty(cells[length-1]) {
		length--
	}
	return length
}
