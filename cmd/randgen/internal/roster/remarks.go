package roster

import (
	"fmt"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/cmd/randgen/internal/workbook"
)

// remarkOn warns of what the user might not see in the output.
func (r *Roster) remarkOn(from *workbook.Sheet, headerGiven bool, format string) {
	r.noteHeader(from, headerGiven)
	s := r.sheet
	if !headerGiven {
		r.warnOfHeader()
	}
	if s.SplitLine > 0 {
		usage.Warn("%s: a comma on line %d seems to cut a cell in two; put a name that has a comma in double quotes", r.File, s.SplitLine)
	}
	if s.JoinedLine > 0 {
		usage.Warn(`%s: a quoted cell that starts on line %d seems to hold rows, and those are in no block; write a cell that is one quote as """"`, r.File, s.JoinedLine)
	}
	if s.UnitsLine > 0 {
		usage.Warn("%s: line %d looks like a row of units, and is put in a block like any other", r.File, s.UnitsLine)
	}
	if from != nil && from.HiddenRows > 0 {
		usage.Warn("%s: the sheet hides %s, and hidden rows are put in blocks like any other", r.File, usage.Plural(from.HiddenRows, "row"))
	}
	if from != nil && from.Uncomputed != "" {
		usage.Warn("%s: cell %s has a formula and no result, so the formula is its text; a spreadsheet stores the results when it saves the file", r.File, from.Uncomputed)
	}
	if format == "csv" && (slices.Contains(s.Header, "sample") || slices.Contains(s.Header, "block")) {
		usage.Warn("%s has a column sample or block already; the new ones are the first and the last", r.File)
	}
	r.warnOfRows(format == "text" || format == "json" || format == "groups")
}

func (r *Roster) warnOfHeader() {
	s := r.sheet
	hasNumber := slices.ContainsFunc(s.Header[:min(len(s.Header), 2)], func(name string) bool { return isNumber(strings.TrimPrefix(name, "-")) })
	switch {
	case s.HeaderMayBeRow && s.Titles > 0:
		usage.Warn("%s: the header on line %d looks like a row, and neither it nor the title is in a block; --header LINE names the header, and --no-header makes every line a row", r.File, s.HeaderLine)
	case s.HeaderMayBeRow || hasNumber && s.Titles == 0:
		usage.Warn("%s: the header on line %d looks like a row, and is in no block; --no-header makes it one, and --header %[2]d confirms it", r.File, s.HeaderLine)
	}
}

func (r *Roster) noteHeader(from *workbook.Sheet, headerGiven bool) {
	s, file, others := r.sheet, r.File, ""
	if from != nil {
		file, others = fmt.Sprintf("%s, sheet %q", file, from.Name), otherSheets(from)
	}
	header := r.Size()
	switch {
	case s.HeaderLine == 0:
	case s.Titles > 0 && headerGiven:
		header += fmt.Sprintf(", under a title of %s", usage.Plural(s.Titles, "line"))
	case s.Titles > 0:
		header += fmt.Sprintf(", under a title of %s; --header names another line", usage.Plural(s.Titles, "line"))
	case !headerGiven && !s.HeaderMayBeRow:
		header += "; --no-header makes that a row too"
	}
	usage.Note("%s: %s%s", file, header, others)
}

func otherSheets(from *workbook.Sheet) string {
	if len(from.Others) == 0 {
		return ""
	}
	return "; --sheet chooses another of " + shorten(strings.Join(from.Others, ", "))
}

// shorten quotes the start of a text.
func shorten(text string) string {
	const most = 80
	if len([]rune(text[:min(len(text), 5*most)])) > most {
		return fmt.Sprintf("%.*q...", most, text)
	}
	return fmt.Sprintf("%q", text)
}

// warnOfRows looks for rows that are no element, or cannot be told from another.
func (r *Roster) warnOfRows(showsNames bool) {
	const compared = 1 << 16
	var nameless, repeated, comments lines
	var some []string
	var last string
	for line, row := range r.rows() {
		last = r.name(row)
		switch {
		case last == "" && line != r.sheet.UnitsLine:
			nameless.add(line)
		case slices.EqualFunc(row, r.sheet.Header, func(cell, name string) bool { return strings.TrimSpace(cell) == name }):
			repeated.add(line)
		case strings.HasPrefix(row[0], "# "):
			comments.add(line)
		case showsNames && len(some) < compared:
			some = append(some, strings.Clone(last))
		}
		if isTotal(row[0]) {
			last = row[0]
		}
	}
	naming := shorten(joinCells(r.sheet.Header, r.naming))
	if nameless.count > 0 {
		usage.Warn("%s: there is no name under %s on %v; a row without one is put in a block like any other", r.File, naming, nameless)
	}
	if repeated.count > 0 {
		usage.Warn("%s: the header comes again on %v, and is put in a block like any row", r.File, repeated)
	}
	if comments.count > 0 {
		usage.Warn("%s: what looks like a comment on %v is put in a block like any row", r.File, comments)
	}
	if isTotal(last) {
		usage.Warn("%s: the last row looks like a total, and is put in a block like any other", r.File)
	}
	if slices.Sort(some); len(slices.Compact(some)) < len(some) {
		usage.Warn("%s: some rows have the same %s; --column or --format csv tells them apart", r.File, naming)
	}
}

func isTotal(name string) bool {
	name = strings.TrimSuffix(strings.TrimSpace(name), ":")
	return slices.ContainsFunc([]string{"total", "totals", "sum", "grand total", "grand totals", "grand sum"}, func(word string) bool { return strings.EqualFold(name, word) })
}

// lines are those that a warning is about.
type lines struct{ first, count int }

func (l *lines) add(line int) {
	if l.count++; l.count == 1 {
		l.first = line
	}
}

func (l lines) String() string {
	if l.count > 1 {
		return fmt.Sprintf("line %d and %d more", l.first, l.count-1)
	}
	return fmt.Sprint("line ", l.first)
}
