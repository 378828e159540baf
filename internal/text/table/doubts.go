package table

import (
	"slices"
	"strings"
)

// Doubts say where a sheet may have been read otherwise than it was meant. A line
// is the first of its kind, or 0 if there is none.
type Doubts struct {
	HeaderMayBeRow bool // nothing shows that the header is no element
	UnitsLine      int  // the first row may be no element
	SplitLine      int  // a comma may have cut a cell such as "Smith, Ann" in two
	JoinedLine     int  // two stray quotes may have made one cell of several rows
}

// doubtTop compares the header and the first row with the rows below them.
func (s *Sheet) doubtTop(header []string, hints Hints) {
	top := outline{kinds: kindsOf(header)}
	rows := outlines(s.atHeader, s.Separator, Hints{})
	likeness, known := top.likeness(rows), slices.Contains(top.kinds, heading) || slices.ContainsFunc(header, hints.names)
	if s.HeaderMayBeRow = likeness > 0 || likeness == 0 && !known; len(rows) < 2 {
		return
	}
	for r := s.atHeader; r.Next() && r.Line <= rows[0].line; {
		if cells, _ := r.Saved(s.Separator); isUnits(cells, rows[1:]) {
			s.UnitsLine = r.Line
		}
	}
}

// doubtRow looks for the slips of CSV that was typed by hand. It needs the header
// as it stands in the text.
func (s *Sheet) doubtRow(r Reader, cells []string) {
	if r.byRows { // a workbook's cells were never typed as CSV
		return
	}
	if s.SplitLine == 0 && s.Separator == Comma && s.HeaderLine > 0 && !s.spaced && slices.ContainsFunc(cells[1:], followsSpace) {
		if last := extent(cells) - 1; len(cells) > len(s.Header) || s.Header[last] == "" {
			s.SplitLine = r.Line
		}
	}
	holdsRows := func(cell string) bool {
		breaks := strings.Count(cell, "\n")
		return breaks > 0 && strings.Count(cell, string(s.Separator))/breaks >= max(len(s.Header)-1, 1)
	}
	if s.JoinedLine == 0 && r.length > len(r.Text)+1 && slices.ContainsFunc(cells, holdsRows) {
		s.JoinedLine = r.Line
	}
}

func followsSpace(cell string) bool { return strings.HasPrefix(cell, " ") && !isEmpty(cell) }
