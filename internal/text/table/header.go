package table

import (
	"iter"
	"slices"
	"strings"
)

const (
	sampledRows     = 200 // decide on the separator and the header
	topRows         = 30  // may be the header
	comparedColumns = 32
)

// An outline is what finding the header needs to know of a row.
type outline struct {
	line, width int // width counts the empty cells too
	filled      int
	afterGap    bool
	comment     bool
	prose       bool     // it reads like "Smith, Ann"
	asked       bool     // it has the name of a column that was asked for
	cells       []string // the first few
	kinds       []kind
	fullName    int // the first cell that is like "Ann Lee", or -1
}

// namesMembers reports whether the row starts with such a cell as Name or Student ID.
func (o outline) namesMembers() bool {
	return len(o.cells) > 0 && o.kinds[0] == heading && namesMembers(o.cells[0])
}

// A sample is the top of a table.
type sample []outline

// newSample leaves out what is hidden, and the repeats of a merge across columns.
func newSample(rows iter.Seq[Row], hints Hints) (s sample) {
	for row := range rows {
		if row.Line < hints.HeaderLine {
			continue
		}
		o := outline{line: row.Line, width: len(row.Cells), afterGap: row.AfterGap, comment: isComment(row.Cells)}
		o.asked = slices.ContainsFunc(row.Cells, hints.names)
		o.prose = len(row.Cells) > 1 && strings.Contains(row.text, row.Cells[0]+", ") && kindOf(row.Cells[0]) != number && kindOf(row.Cells[1]) == words
		for i, cell := range row.Cells {
			if hints.hides(i) || i > 0 && cell == row.Cells[i-1] && slices.Contains(row.Merged, i) {
				cell = ""
			}
			if isFilled(cell) {
				o.filled++
			}
			if i < comparedColumns {
				o.cells, o.kinds = append(o.cells, strings.Clone(cell[:min(len(cell), longCell)])), append(o.kinds, kindOf(cell))
			}
		}
		o.fullName = slices.IndexFunc(o.cells, isFullName)
		s = append(s, o)
		if len(s) == sampledRows {
			break
		}
	}
	return s
}

func isComment(cells []string) bool {
	if len(cells) == 0 {
		return false
	}
	first := cells[0]
	return strings.HasPrefix(first, "# ") && !strings.HasPrefix(first, "# of ") || strings.HasPrefix(first, "##") || first == "#" && extent(cells) == 1
}

// hasFullNames reports whether most rows have their first full name in that column.
func (s sample) hasFullNames(column int) bool {
	count := 0
	for _, o := range s {
		if o.fullName == column {
			count++
		}
	}
	return 2*count > len(s)
}

// usualFilled returns how many cells the median row has filled.
func (s sample) usualFilled() int {
	counts := make([]int, len(s))
	for i, o := range s {
		counts[i] = o.filled
	}
	slices.Sort(counts)
	return counts[len(counts)/2]
}

// A start says where a table begins.
type start struct {
	row      int // in the sample
	isHeader bool
	decided  bool // if not, the row may be the header or a member
	above    int  // then the line of a shorter row that may be the header, or 0
}

// findStart takes the last header that has only titles above it. Without one, the first
// row must be like the others.
func (s sample) findStart(hints Hints) start {
	if hints.HeaderLine > 0 || hints.NoHeader {
		return start{isHeader: !hints.NoHeader, decided: true}
	}
	var top []signs
	header, usual := -1, s.usualFilled()
	for i := range min(len(s), topRows) {
		top = append(top, s.signsOf(i))
		if top[i].isHeader() && !s[i].comment && s.hasOnlyTitlesAbove(i, top) {
			header = i
		}
	}
	isFull := func(o outline) bool { return !o.comment && 2*o.filled > usual }
	full := header + 1 + slices.IndexFunc(s[header+1:], isFull)
	switch {
	case header >= 0 && (isFull(s[header]) || full == header || s[header].asked):
		return start{row: header, isHeader: true, decided: true}
	case header >= 0:
		// A header with few names may be a title, unless a member follows. A lone name
		// above such rows as "Smith, Ann" heads a single column.
		if s[header].width == 1 && s[full].prose || s[header].width > 1 && s.signsOf(full).isMember() {
			return start{row: header, isHeader: true, decided: true}
		}
	case full >= 0 && full == slices.IndexFunc(s, func(o outline) bool { return !o.comment }) && s.signsOf(full).isMember():
		return start{row: full, decided: true}
	}
	if full > 0 {
		return start{row: full, above: s[max(header, 0)].line}
	}
	return start{}
}

// hasOnlyTitlesAbove reports whether nobody is lost if row i is the header. A title has
// fewer cells. Above the usual names of columns, it may instead be set apart.
func (s sample) hasOnlyTitlesAbove(i int, top []signs) bool {
	header, named, setApart, mostSetApart := s[i], top[i].named, 0, 2
	if header.namesMembers() {
		mostSetApart = 5
	}
	for above, o := range s[:i] {
		isLabel := len(o.cells) > 0 && strings.HasSuffix(o.cells[0], ":")
		switch {
		case sameCells(o.cells, header.cells):
			return false
		case o.comment || o.filled == 0 || isLabel && (named || o.filled < header.filled):
		case o.filled < header.filled && named && !top[above].isMember():
		case 2*o.filled <= header.filled && (named || !top[above].named || above == i-1 && top[i].header > 0 && top[i].member == 0):
		case o.filled < header.filled && header.afterGap && !top[above].named:
		case named && (header.afterGap || i == 1 && header.filled == 1 && slices.Contains(header.kinds, heading)) && !o.namesMembers() &&
			(o.filled == 1 || o.filled == 2 && o.kinds[0] == heading || above == 0 && !top[above].isHeader() && !top[above].isMember()):
			setApart++
		default:
			return false
		}
	}
	return setApart <= mostSetApart
}

// agreeing counts the rows from the start on that have as many cells as that one, if
// these are several.
func (s sample) agreeing(from start) (count int) {
	for _, o := range s[from.row:] {
		if o.width == s[from.row].width && o.width > 1 {
			count++
		}
	}
	return count
}

// isProse reports whether the rows all read like "Smith, Ann".
func (s sample) isProse() bool {
	return !slices.ContainsFunc(s, func(o outline) bool { return !o.prose || o.width != 2 })
}
