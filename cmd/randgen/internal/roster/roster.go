package roster

import (
	"fmt"
	"iter"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/table"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// A Roster holds the text of a file of elements. A list is a table of one column.
type Roster struct {
	File string // what a message calls the file
	Len  int

	text    string
	sheet   *table.Sheet // nil for a list
	naming  []int        // the columns that name an element
	remarks []func()
}

// Remark says on standard error what was taken from a table, so that nobody drops out
// unnoticed. Call it once the request is accepted, since a refusal is one line.
// A nil Roster has nothing to say.
func (r *Roster) Remark() {
	for i := 0; r != nil && i < len(r.remarks); i++ {
		r.remarks[i]()
	}
}

func (r *Roster) later(remark func()) { r.remarks = append(r.remarks, remark) }

// Separator returns that of the file if spreadsheets know it, and else a comma.
func (r *Roster) Separator() byte {
	if r != nil && r.sheet != nil && (r.sheet.Separator == table.Semicolon || r.sheet.Separator == table.Tab) {
		return byte(r.sheet.Separator)
	}
	return ','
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
		for line, item := range textfile.Lines(r.text) {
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
