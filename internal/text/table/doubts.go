package table

import (
	"iter"
	"slices"
	"strings"
)

// A Doubt is a reason why a row below the header may be no member. It completes the
// words "the row".
type Doubt string

// The doubts.
const (
	Repeated     Doubt = "repeats the header or a title" // and so is surely no member
	Hidden       Doubt = "is hidden or filtered out"
	Swallowing   Doubt = "has two stray quotes, which make one cell of all between them"
	CutByComma   Doubt = "seems to have a cell that a comma cuts in two"
	SecondHeader Doubt = "looks like units or a second header"
	Total        Doubt = "looks like a total"
	Remark       Doubt = "looks like a comment or a caption"
	Vacant       Doubt = "has only a number or a time, like a place that nobody has taken"
	Nameless     Doubt = "has no name"
	SharedName   Doubt = "has its name from a merge with the row above"
)

// Doubts yields each row of [Sheet.Rows] with the doubts about it, in a reused slice.
// The given columns name a member.
func (s *Sheet) Doubts(naming []int) iter.Seq2[Row, []Doubt] {
	return func(yield func(Row, []Doubt) bool) {
		var doubts []Doubt
		var previous Doubt
		var above sums
		var amounts []amount
		for row, saved := range s.paired() {
			doubts, amounts = doubts[:0], appendAmounts(amounts[:0], row.Cells)
			if row.Hidden {
				doubts = append(doubts, Hidden)
			}
			at := place{afterGap: row.AfterGap && !s.usual.spacedOut, afterTotal: previous == Total, isLast: saved.Line == s.lastLine}
			at.mayHeadPart = at.afterGap || at.afterTotal || previous == Remark || above.members == 0 && s.usual.hasParts
			doubt := s.doubt(row.Cells, saved, naming, at)
			if doubt == "" && s.usual.isSummary(&above, row.Cells, amounts, at) {
				doubt = Total
			}
			if doubt != "" {
				doubts = append(doubts, doubt)
			}
			above.add(row.Cells, amounts, doubt)
			previous = doubt
			if !yield(row, doubts) {
				return
			}
		}
	}
}

// A place says where a row stands among the others.
type place struct{ afterGap, afterTotal, mayHeadPart, isLast bool }

func (s *Sheet) doubt(cells []string, saved Row, naming []int, at place) Doubt {
	filled, first := 0, cells[slices.IndexFunc(cells, isFilled)]
	for i, cell := range cells {
		if isFilled(cell) && (cell != first || !slices.Contains(saved.Merged, s.columns[i])) {
			filled++
		}
	}
	isCaption := filled <= 1 && (len(saved.Merged) > 0 && s.usual.filled > 1 || first == cells[0] && s.usual.isCaption(first, at.mayHeadPart))
	switch {
	case s.repeatsTop(cells, saved):
		return Repeated
	case s.hasStrayQuotes(saved):
		return Swallowing
	case s.isCutByComma(saved):
		return CutByComma
	case saved.Line == s.secondHeader || saved.Line > s.firstLine && s.isOtherHeader(cells, cells[naming[0]]):
		return SecondHeader
	case isTotal(first, at.isLast) || isTotal(cells[naming[0]], at.isLast) || at.afterTotal && afterTotals.has(strings.ToLower(first)):
		return Total
	case isComment(cells) || strings.HasSuffix(first, ":") || isCaption && len(saved.Merged) == 0:
		return Remark
	case !slices.ContainsFunc(naming, func(i int) bool { return strings.Trim(cells[i], "-–—?. ") != "" }):
		return Nameless
	case !slices.ContainsFunc(naming, func(i int) bool { return !slices.Contains(saved.Merged, s.columns[i]) }):
		return SharedName
	case isCaption:
		return Remark
	case filled == 1 && s.isVacant(cells):
		return Vacant
	}
	return ""
}

// repeatsTop finds what is left where files were joined, or pages.
func (s *Sheet) repeatsTop(cells []string, saved Row) bool {
	isSame := func(title outline) bool { return title.filled > 0 && sameCells(title.cells, saved.Cells) }
	return s.HeaderLine > 0 && (sameCells(cells, s.Header) || slices.ContainsFunc(s.top[:s.start.row], isSame)) ||
		strings.HasPrefix(saved.Cells[0], "sep=") && extent(saved.Cells) == 1
}

// isVacant judges a row with one cell, in a sheet whose lines were numbered before anyone signed.
func (s *Sheet) isVacant(cells []string) bool {
	if !kindOf(cells[0]).isFigure() || namesPeople(s.Header[0]) {
		return false
	}
	return s.usual.ofPeople || len(cells) > 1 && namesPeople(s.Header[1])
}

// isOtherHeader finds the header of a table that was joined on: it has the same names in
// another order, or no digits and the usual name of a column in the place of a member's.
func (s *Sheet) isOtherHeader(cells []string, name string) bool {
	isOther := func(cell string) bool {
		return !slices.ContainsFunc(s.Header, func(name string) bool { return sameName(cell, name) })
	}
	if s.HeaderLine > 0 && len(cells) <= comparedColumns && !slices.ContainsFunc(cells, isOther) {
		return true
	}
	if slices.ContainsFunc(cells, hasDigit) || kindOf(name) != heading {
		return false
	}
	return nameWords.has(strings.ToLower(name)) || len(cells) > 1 && !slices.ContainsFunc(cells, func(cell string) bool { return kindOf(cell) != heading })
}

// findSecondHeader looks at the row just below the header.
func (s *Sheet) findSecondHeader() int {
	i := s.start.row + 1
	if !s.start.isHeader || i+1 >= len(s.top) || len(s.top[i].cells) == 0 {
		return 0
	}
	found, label := s.top.signsOf(i), s.top[i].cells[0]
	if slices.Contains([]string{"unit", "units", "points possible", "out of"}, strings.ToLower(label)) || found.units > found.member || found.member == 0 && found.header+found.either > 1 ||
		strings.EqualFold(label, "max") && s.usual.isUnlikeNames(label) {
		return s.top[i].line
	}
	return 0
}

// hasStrayQuotes finds ditto marks and marks of inches that CSV reads as a pair. The
// cell between them ends where cells do, or has a whole row on each line.
func (s *Sheet) hasStrayQuotes(saved Row) bool {
	separator, width := string(s.Separator), s.top[s.start.row].width
	return strings.Contains(saved.text, `"`) && slices.ContainsFunc(saved.Cells, func(cell string) bool {
		breaks := strings.Count(cell, "\n")
		if breaks == 0 {
			return cell == separator && len(saved.Cells) < width
		}
		cuts := strings.Count(cell, separator) - strings.Count(cell, separator+"\n")
		if !s.spaced {
			cuts -= strings.Count(cell, separator+" ")
		}
		return width > 1 && cuts == breaks*(width-1) || strings.HasSuffix(cell, separator) && strings.Contains(saved.text, separator+"\"\n")
	})
}

// isCutByComma finds "Smith, Ann" without its quotes, in a row whose last cell is empty or
// has no name.
func (s *Sheet) isCutByComma(saved Row) bool {
	followsSpace := func(cell string) bool { return cell != "" && strings.Contains(saved.text, ", "+cell) }
	if s.Separator != ',' || s.spaced || s.HeaderLine == 0 || !slices.ContainsFunc(saved.Cells[1:], followsSpace) {
		return false
	}
	return len(saved.Cells) > s.top[s.start.row].width || s.Header[extent(saved.Cells)-1-s.columns[0]] == ""
}
