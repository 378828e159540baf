package table

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// Hints say what the caller knows about a sheet.
type Hints struct {
	HeaderLine int      // or 0 to find the header
	NoHeader   bool     // every row is an element, and the columns are named column1, column2, ...
	Columns    []string // the names of some columns
	// Exported says that the text was made from a workbook. It has commas, and its
	// lines are numbered as the rows there.
	Exported bool
}

// names reports whether a column of that name is asked for. A number may be a
// column's place, and shows nothing.
func (h Hints) names(cell string) bool {
	return kindOf(cell) != number && slices.ContainsFunc(h.Columns, func(name string) bool { return sameName(cell, name) })
}

func (h Hints) reader(text string) Reader {
	r := NewReader(text)
	r.byRows = h.Exported
	return r
}

// A Sheet is a table with a header, as a spreadsheet saves it. It holds nothing
// but the text, and parses the rows each time that they are asked for.
type Sheet struct {
	Header     []string
	HeaderLine int // 0 if there is none
	Titles     int // the lines above the header that are not empty
	Len        int // the rows below it that are not empty
	Separator  Separator
	Doubts

	atHeader Reader
	spaced   bool // a space follows each separator, and is no part of the cell
	margin   int  // the columns on the left that hold nothing
}

// ReadSheet finds the separator and the header, and checks every row. Columns at
// the sides that hold nothing, not even a name, are left out.
func ReadSheet(text string, hints Hints) (*Sheet, error) {
	s := &Sheet{atHeader: hints.reader(text)}
	switch s.Separator, s.HeaderLine = locate(text, hints); {
	case hints.HeaderLine != 0 && s.HeaderLine != hints.HeaderLine:
		return nil, textfile.Errorf(hints.HeaderLine, "this line is empty or past the end, so it is no header")
	case s.HeaderLine == 0:
		return nil, fmt.Errorf("%w: the file holds no table", randgen.ErrInvalid)
	}
	if hints.NoHeader {
		return s, s.nameColumns(declaration.MatchString(text) && !hints.Exported)
	}
	for s.atHeader.Next() && s.atHeader.Line < s.HeaderLine {
		if strings.Trim(s.atHeader.Text, `" `+string(s.Separator)) != "" && !declaration.MatchString(s.atHeader.Text+"\n") {
			s.Titles++
		}
	}
	header, err := s.atHeader.Saved(s.Separator)
	if err != nil {
		return nil, err
	}
	s.spaced = len(header) > 1 && !slices.ContainsFunc(header[1:], func(name string) bool { return !strings.HasPrefix(name, " ") })
	for _, name := range header {
		s.Header = append(s.Header, strings.TrimSpace(name))
	}
	s.doubtTop(header, hints)
	return s, s.check()
}

// nameColumns gives a sheet without a header the one that its widest row needs.
func (s *Sheet) nameColumns(declared bool) error {
	if s.HeaderLine = 0; declared {
		s.atHeader.Next()
	}
	width := 0
	for r := s.atHeader; r.Next(); {
		cells, _ := r.Saved(s.Separator) // check reports any error
		width = max(width, extent(cells))
	}
	s.Header = make([]string, width)
	err := s.check()
	for i := range s.Header {
		s.Header[i] = fmt.Sprint("column", i+1)
	}
	return err
}

// check counts the rows, and trims the header to the columns that are used.
func (s *Sheet) check() error {
	isFilled := func(cell string) bool { return !isEmpty(cell) }
	margin, width := slices.IndexFunc(s.Header, isFilled), extent(s.Header)
	if margin < 0 {
		margin = len(s.Header)
	}
	for r := s.atHeader; r.Next(); {
		cells, err := r.Saved(s.Separator)
		switch used := extent(cells); {
		case err != nil || r.CheckFence() != nil:
			return cmp.Or(err, r.CheckFence())
		case used > len(s.Header):
			return textfile.Errorf(r.Line, "the row has %d cells, but the header on line %d has %d", used, s.HeaderLine, len(s.Header))
		case used > 0:
			s.doubtRow(r, cells)
			margin, width, s.Len = min(margin, slices.IndexFunc(cells, isFilled)), max(width, used), s.Len+1
		}
	}
	s.Header, s.margin = s.Header[min(margin, width):width], margin
	return nil
}

// Rows yields the rows that are not empty with their lines, in one reused slice as
// long as the header.
func (s *Sheet) Rows() iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		row := make([]string, len(s.Header))
		for r := s.atHeader; r.Next(); {
			cells, _ := r.Saved(s.Separator) // check has seen any error
			if extent(cells) == 0 {
				continue
			}
			for i := 1; s.spaced && i < len(cells); i++ {
				cells[i] = strings.TrimPrefix(cells[i], " ")
			}
			if clear(row[copy(row, cells[s.margin:]):]); !yield(r.Line, row) {
				return
			}
		}
	}
}

// Column returns the index of the first column with that name, or else with that
// name in another case, or else with that number from 1, or else -1.
func (s *Sheet) Column(name string) int {
	if i := slices.Index(s.Header, name); i >= 0 {
		return i
	}
	i := slices.IndexFunc(s.Header, func(cell string) bool { return sameName(cell, name) })
	if place, err := strconv.Atoi(name); i < 0 && err == nil && 1 <= place && place <= len(s.Header) {
		return place - 1
	}
	return i
}

// IsLikely reports whether text seems to be a sheet of several columns, and not a
// list whose lines happen to have commas, such as "Smith, Ann".
func IsLikely(text string) bool {
	separator, headerLine := locate(text, Hints{})
	if separator == None || headerLine == 0 {
		return false
	}
	rows := outlines(NewReader(text), separator, Hints{HeaderLine: headerLine})
	start := text[:min(len(text), 1<<12)]
	prose := separator == Comma && rows[0].cells == 2 && strings.Count(start, ",") == strings.Count(start, ", ")
	return len(rows) > 1 && !prose && !slices.ContainsFunc(rows, func(row outline) bool { return row.cells != rows[0].cells })
}
