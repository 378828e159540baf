package table

import (
	"regexp"
	"slices"
	"strings"
)

// sampledRows is how many rows decide on the separator and the header.
const sampledRows = 200

// An outline is what finding the header needs to know of a row.
type outline struct {
	line, cells    int  // cells is 0 if the row is malformed
	filled, extent int  // how many cells are not empty, and where the last of them is
	apart          bool // an empty row follows
	comment, named bool // it starts like a comment; it has the column that was asked for
	prose          bool // it reads like "Smith, Ann"
	naming         bool // a cell is the usual name of a column
	kinds          []kind
}

// outlines describes the first rows that are not empty, from the given line on.
func outlines(r Reader, s Separator, hints Hints) (rows []outline) {
	for len(rows) < sampledRows && r.Next() {
		if r.Line < hints.HeaderLine {
			continue
		}
		cells, err := r.Saved(s)
		row := outline{line: r.Line, cells: len(cells), extent: extent(cells), comment: strings.HasPrefix(r.Text, "# ")}
		for _, cell := range cells {
			if !isEmpty(cell) {
				row.filled++
			}
		}
		row.named = slices.ContainsFunc(cells, hints.names)
		row.prose = isProse(cells, s)
		row.kinds = kindsOf(cells)
		row.naming = slices.ContainsFunc(cells[:len(row.kinds)], namesElements)
		empty := err == nil && row.filled == 0
		if len(rows) > 0 && (empty || r.AfterBlank) {
			rows[len(rows)-1].apart = true
		}
		if !empty {
			rows = append(rows, row)
		}
	}
	return rows
}

func isProse(cells []string, s Separator) bool {
	return s == Comma && len(cells) == 2 && strings.HasPrefix(cells[1], " ")
}

func sameName(cell, name string) bool {
	return strings.EqualFold(strings.TrimSpace(cell), strings.TrimSpace(name))
}

// headerIn returns the index of the header. It passes over titles, but not at the
// price of an element.
func headerIn(rows []outline) int {
	i := belowTitles(rows)
	for above := i - 1; above >= 0; above-- {
		if rows[above].comment {
			continue
		}
		// Comments above a header are common, so only a column's name is looked for above them.
		if above < i-1 && !rows[above].naming || !rows[i].isElementBelow(rows[above], rows[i+1:]) {
			break
		}
		i = above
	}
	if len(rows) > i+2 && !rows[i].naming && !rows[i].named && rows[i+1].naming {
		// A row of captions may span the columns. In a single column only a gap shows a title.
		top, next := rows[i], rows[i+1]
		if next.filled > top.filled && next.cells == top.cells && next.likeness(rows[i+2:]) < 0 || top.filled == 1 && top.apart && !next.apart {
			return i + 1
		}
	}
	return i
}

// belowTitles returns the index of the fullest row, unless a row above it is no title.
func belowTitles(rows []outline) int {
	fullest := 0
	for i, row := range rows {
		if rows[fullest].comment && !row.comment || row.filled > rows[fullest].filled && !row.comment {
			fullest = i
		}
	}
	setApart := fullest > 0 && rows[fullest-1].apart
	for i, row := range rows[:fullest] {
		if !row.comment && !row.isTitle(rows[fullest], rows[fullest+1:], setApart, fullest == 1) {
			return i
		}
	}
	return fullest
}

// isTitle judges a row above the fullest. A title is much less full than that, or
// is set apart from it. It is also unlike the rows below, so that a list does not
// lose its top to the first row with remarks.
func (o outline) isTitle(full outline, below []outline, setApart, alone bool) bool {
	padded := o.cells == full.cells
	switch {
	case o.named || o.extent >= full.extent || len(below) == 0:
		return false
	case !padded && mostly(below, func(row outline) bool { return row.cells == o.cells }):
		return false
	case setApart && !(full.apart && mostly(below, func(row outline) bool { return row.apart })): // unless all rows are
		return true
	case mostly(below, func(row outline) bool { return row.filled <= o.filled }):
		return alone && o.filled == 1 && full.filled > 2
	}
	return o.filled <= 1 || 2*o.filled < full.filled || padded && 2*o.filled == full.filled
}

func mostly(rows []outline, like func(outline) bool) bool {
	return 2*len(slices.DeleteFunc(slices.Clone(rows), like)) <= len(rows)
}

// declaration is Excel's way to name the separator on the first line.
var declaration = regexp.MustCompile(`^"?sep=([^\pL\pN"\n[:^ascii:]])"?[,;\t]*\n`)

// locate returns the separator, and the line of the header or 0. Without a header
// it is that of the first row. The separator is the one that gives the most rows as
// many cells as their header, and in a tie the one with the wider header.
func locate(text string, hints Hints) (best Separator, headerLine int) {
	candidates, start := []Separator{None, Tab, Semicolon, Comma, Bar}, hints.reader(text)
	if hints.Exported {
		candidates = []Separator{Comma}
	} else if declared := declaration.FindStringSubmatch(text); declared != nil {
		candidates = []Separator{Separator(declared[1][0])}
		start.Next()
	}
	most, width := -1, 0
	for _, s := range candidates {
		rows := outlines(start, s, hints)
		if len(rows) == 0 { // there is nothing but separators
			return s, 0
		}
		if hints.HeaderLine == 0 && !hints.NoHeader {
			rows = rows[headerIn(rows):]
		}
		if hints.NoHeader && len(candidates) > 1 && len(hints.Columns) == 0 && !slices.ContainsFunc(rows, func(row outline) bool { return !row.prose }) {
			continue // a list of names such as "Smith, Ann"
		}
		agreeing := 0
		for _, row := range rows {
			if row.cells == rows[0].cells && row.cells > 1 {
				agreeing++
			}
		}
		if agreeing > most || agreeing == most && rows[0].cells > width {
			best, headerLine, most, width = s, rows[0].line, agreeing, max(rows[0].cells, 1)
		}
	}
	return best, headerLine
}
