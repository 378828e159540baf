package table

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// Hints say what the caller knows about a sheet.
type Hints struct {
	HeaderLine int      // or 0 to find the header
	NoHeader   bool     // every row is a member
	Columns    []string // the names of some columns
	Hidden     []bool   // the columns that are left out, unless Columns has their names
}

// names reports whether a column of that name is asked for. A number may be a
// column's place, and shows nothing.
func (h Hints) names(cell string) bool {
	return slices.ContainsFunc(h.Columns, func(name string) bool { return sameName(cell, name) }) && strings.Trim(cell, "0123456789") != ""
}

func (h Hints) hides(column int) bool { return column < len(h.Hidden) && h.Hidden[column] }

// An UndecidedError says that nothing tells whether a row is the header or a member.
type UndecidedError struct {
	Line  int
	Cells []string // the first few
	Above int      // the line of a row above it that may be the header in its place, or 0
}

func (e *UndecidedError) Error() string {
	return fmt.Sprintf("line %d: nothing tells whether %.60q is the header or a member", e.Line, strings.Trim(strings.Join(e.Cells, ", "), ", "))
}

// Unwrap returns [randgen.ErrInvalid].
func (e *UndecidedError) Unwrap() error { return randgen.ErrInvalid }

var errNoTable = fmt.Errorf("%w: the file holds no table", randgen.ErrInvalid)

// A Sheet is a table whose header is known. One that was read from text holds nothing
// else, and splits the rows each time that they are asked for.
type Sheet struct {
	Header     []string // column1, column2, ... if the table has none
	HeaderLine int      // 0 if the table has none
	Separator  rune     // 0 if the rows did not come from text

	rows      iter.Seq[Row]
	firstLine int
	lastLine  int
	columns   []int // the place in a row of each column of the header
	shown     int   // how many of them are not hidden; these come first
	spaced    bool  // spaces follow the commas of the first row
	top       sample
	start     start
	// secondHeader is the line of a row of units or further names below the header, or 0.
	secondHeader int
	usual        usual
}

// ReadSheet is [NewSheet] for text, whose separator it finds.
func ReadSheet(text string, hints Hints) (*Sheet, error) {
	separator := findSeparator(text, hints)
	return newSheet(sheetRows(text, separator), separator, hints)
}

// sheetRows counts a rule as an empty row.
func sheetRows(text string, separator rune) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		afterRule := false
		for row := range split(text, separator) {
			row.AfterGap, afterRule = row.AfterGap || afterRule, row.isRule()
			if !afterRule && !yield(row) {
				return
			}
		}
	}
}

// findSeparator takes the one under which most rows have as many cells as the header.
func findSeparator(text string, hints Hints) rune {
	declared, ok := Declared(text)
	if ok {
		return declared
	}
	best, most, widest := None, 0, 0
	for _, separator := range Separators {
		if !strings.Contains(text, string(separator)) {
			continue
		}
		top := newSample(sheetRows(text, separator), hints)
		if len(top) == 0 { // there is nothing but separators
			return separator
		}
		from := top.findStart(hints)
		if separator == ',' && !from.isHeader && top.isProse() && len(hints.Columns) == 0 {
			continue
		}
		// A comma may be a decimal one, so only a header lets it win a tie.
		agreeing, width := top.agreeing(from), top[from.row].width
		if agreeing > most || agreeing == most && most > 0 && width > widest && from.isHeader {
			best, most, widest = separator, agreeing, width
		}
	}
	return best
}

// NewSheet finds the header of rows of equal length. Columns at the sides that hold
// nothing, not even a name, are left out. The error may be an [UndecidedError].
func NewSheet(rows []Row, hints Hints) (*Sheet, error) {
	return newSheet(slices.Values(rows), 0, hints)
}

func newSheet(rows iter.Seq[Row], separator rune, hints Hints) (*Sheet, error) {
	s := &Sheet{Separator: separator, rows: rows, top: newSample(rows, hints)}
	if hints.HeaderLine > 0 && (len(s.top) == 0 || s.top[0].line != hints.HeaderLine) {
		return nil, textfile.Errorf(hints.HeaderLine, "this line is empty or past the end, so it is no header")
	}
	if len(s.top) == 0 {
		return nil, errNoTable
	}
	s.start = s.top.findStart(hints)
	first := s.top[s.start.row]
	s.firstLine = first.line
	members := s.top[s.start.row:]
	if s.start.isHeader {
		s.HeaderLine, members = first.line, members[1:]
	}
	err := s.findColumns(hints)
	if err == nil {
		s.usual = usualOf(members, s.columns[0], s.top.usualFilled())
		s.secondHeader = s.findSecondHeader()
	}
	if !s.start.decided && (err == nil || errors.Is(err, errNoTable)) {
		err = &UndecidedError{first.line, first.cells, s.start.above}
	}
	return s, err
}

// findColumns sets the header, and the places of its columns.
func (s *Sheet) findColumns(hints Hints) error {
	var names []string
	margin, width := math.MaxInt, 0
	for row := range s.rows {
		used := extent(row.Cells)
		switch {
		case row.Line < s.firstLine:
			continue
		case row.err != nil:
			return row.err
		case row.Line == s.firstLine:
			names = slices.Clone(row.Cells)
			s.spaced = strings.Contains(row.text, ", ")
		case used > len(names) && s.start.isHeader:
			return textfile.Errorf(row.Line, "the row has %d cells, but the header on line %d has %d", used, s.HeaderLine, len(names))
		}
		if used > 0 {
			s.lastLine = row.Line
			margin, width = min(margin, slices.IndexFunc(row.Cells, isFilled)), max(width, used)
		}
	}
	var asked []int
	for column := margin; column < width; column++ {
		if !hints.hides(column) {
			s.columns = append(s.columns, column)
		} else if s.start.isHeader && hints.names(names[column]) {
			asked = append(asked, column)
		}
	}
	s.shown, s.columns = len(s.columns), append(s.columns, asked...)
	if s.shown == 0 {
		return errNoTable
	}
	for i, column := range s.columns {
		if s.start.isHeader {
			s.Header = append(s.Header, names[column])
		} else {
			s.Header = append(s.Header, fmt.Sprint("column", i+1))
		}
	}
	return nil
}

// Rows yields the rows below the header, in one reused slice as long as the header.
func (s *Sheet) Rows() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for row := range s.paired() {
			if !yield(row) {
				return
			}
		}
	}
}

// paired yields each row of [Sheet.Rows], and that row as the file has it.
func (s *Sheet) paired() iter.Seq2[Row, Row] {
	return func(yield func(Row, Row) bool) {
		cells := make([]string, len(s.columns))
		for saved := range s.rows {
			if saved.Line < s.firstLine || saved.Line == s.HeaderLine {
				continue
			}
			clear(cells)
			for i, column := range s.columns {
				if column >= len(saved.Cells) {
					break
				}
				cells[i] = saved.Cells[column]
			}
			row := saved
			row.Cells = cells
			if slices.ContainsFunc(cells, isFilled) && !yield(row, saved) {
				return
			}
		}
	}
}

// Columns returns the indices of the columns with that name, or else with that name in
// another case, or else with that number from 1.
func (s *Sheet) Columns(name string) (found []int) {
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, sameName} {
		for i, cell := range s.Header {
			if same(cell, name) && name != "" {
				found = append(found, i)
			}
		}
		if found != nil {
			return found
		}
	}
	place, err := strconv.Atoi(name)
	if err != nil || place < 1 || place > s.shown {
		return nil
	}
	return []int{place - 1}
}

// SecondList returns the column, from 1, at which a second list of members seems to stand
// beside the first, or else 0.
func (s *Sheet) SecondList() int {
	for i, name := range s.Header[:min(len(s.Header), 2)] {
		again := slices.IndexFunc(s.Header[i+1:], func(other string) bool { return sameName(name, other) })
		if again >= 0 && namesPeople(name) {
			return i + again + 2
		}
	}
	return 0
}

// IsLikely reports whether text seems to be a table, and not a list whose lines happen
// to have commas, such as "Smith, Ann". A table has the usual names of columns above its
// rows, or several cells in every row and equally many.
func IsLikely(text string) bool {
	separator := findSeparator(text, Hints{})
	top := newSample(sheetRows(text, separator), Hints{})
	if len(top) < 2 {
		return false
	}
	from := top.findStart(Hints{})
	if separator == None {
		return from.isHeader && top[from.row].namesMembers()
	}
	rows, agreeing := len(top)-from.row, top.agreeing(from)
	return agreeing > 1 && (agreeing == rows && (from.isHeader || from.row == 0) || from.isHeader && top.signsOf(from.row).named)
}
