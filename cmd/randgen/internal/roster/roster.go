package roster

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/table"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// A Roster holds the members that a file names. A list is a table of one column.
type Roster struct {
	File string // what a message calls the file
	Len  int

	request  Request
	bytes    int          // of all the cells
	list     string       // the text of a list
	sheet    *table.Sheet // nil for a list
	workbook *worksheet   // nil for text
	naming   []int        // the columns that name a member
	skipped  []int        // the lines of the rows that are no member, in order
	isOutput bool         // whether the table is an earlier output, from sample to block
}

// Read reads the file of a request. The roster is nil if the elements are numbers.
func Read(in *input.Flags, q Request) (*Roster, error) {
	r := &Roster{File: input.Name(q.Path), request: q, naming: []int{0}}
	switch q.Flag {
	case "":
		return nil, nil
	case "items":
		return input.ReadTable(in, q.Path, func(text string) (*Roster, error) { return r, r.readList(text) }, func([]byte) (*Roster, error) {
			return nil, usage.Error("the file is an Excel workbook; --table reads it")
		})
	}
	return input.ReadTable(in, q.Path,
		func(text string) (*Roster, error) { return r, r.readText(in, text) },
		func(data []byte) (*Roster, error) {
			return readWorkbook(in, data, q.sheet, decimalMark(q.Separator), func(w *worksheet) (*Roster, error) {
				r.workbook = w
				return r, r.admit(table.NewSheet(w.rows, q.hints(w.hidden)))
			})
		})
}

func (r *Roster) readList(text string) error {
	r.list, r.bytes, r.Len = text, len(text), textfile.CountLines(text)
	switch {
	case r.Len == 0:
		return usage.Error("the file holds no item")
	case !r.request.noHeader && table.IsLikely(text):
		return usage.Error("the file looks like a table; --table in place of --items reads its rows, and --no-header takes every line whole as an item")
	}
	return nil
}

func (r *Roster) readText(in *input.Flags, text string) error {
	switch {
	case r.request.sheet != "":
		return usage.Error("the file is no .xlsx workbook, so it has no --sheet")
	case textfile.IsJSON(text):
		return usage.Error("the file is JSON, and --table reads CSV, TSV or .xlsx")
	}
	err := in.Afford(splittingBytes(text))
	if err != nil {
		return err
	}
	return r.admit(table.ReadSheet(text, r.request.hints(nil)))
}

// splittingBytes covers the cells of the longest row that a text may have.
func splittingBytes(text string) float64 {
	const bytesPerCell, longestRow = 100, 1 << 19
	cells := 0
	for _, separator := range table.Separators {
		cells = max(cells, strings.Count(text, string(separator)))
	}
	return bytesPerCell * float64(min(cells, longestRow))
}

// hints has each value of the flags that name columns, and what stands between its commas.
func (q Request) hints(hidden []bool) table.Hints {
	var names []string
	for _, value := range slices.Concat(q.naming, q.Strata) {
		names = append(append(names, value), strings.Split(value, ",")...)
	}
	names = slices.DeleteFunc(names, func(name string) bool { return strings.TrimSpace(name) == "" })
	return table.Hints{HeaderLine: q.headerLine, NoHeader: q.noHeader, Columns: names, Hidden: hidden}
}

// admit takes a sheet that has just been read, and decides which of its rows are members.
func (r *Roster) admit(sheet *table.Sheet, err error) error {
	undecided, ok := errors.AsType[*table.UndecidedError](err)
	if ok {
		above := ""
		if undecided.Above > 0 {
			above = fmt.Sprintf("--header %d makes it a member below line %[1]d, ", undecided.Above)
		}
		return fmt.Errorf("%w; --header %d makes it the header, %sand --no-header makes every row a member", err, undecided.Line, above)
	}
	if err != nil {
		return err
	}
	r.sheet, r.isOutput = sheet, isOutput(sheet)
	if len(r.request.naming) > 0 {
		r.naming, err = r.columns(r.request.naming)
	} else if r.isOutput {
		r.naming = []int{1}
	} else if second := sheet.SecondList(); second > 0 {
		err = usage.Errorf("line %d: column %d is also called %s, as if a second list stood beside the first; put the lists below each other, or give --column 1 if each row is one member",
			sheet.HeaderLine, second, shorten(sheet.Header[second-1]))
	}
	if err == nil {
		err = r.sortRows()
	}
	if err == nil && r.Len == 0 {
		err = usage.Errorf("there is no row below the header on line %d; --no-header makes that line a member", sheet.HeaderLine)
	}
	return err
}

// isOutput reports whether a table has the columns of our csv, and begins with one sample.
func isOutput(sheet *table.Sheet) bool {
	header := sheet.Header
	if len(header) < 3 || header[0] != "sample" || header[len(header)-1] != "block" {
		return false
	}
	first := ""
	for row := range sheet.Rows() {
		if first != "" {
			return row.Cells[0] == first
		}
		first = row.Cells[0]
	}
	return first == "0"
}

const otherSample table.Doubt = "belongs to another sample than the first"

// A doubted row is one about which no flag decides.
type doubted struct {
	line  int
	doubt table.Doubt
	cells []string
}

// mostNamed bounds the rows that a refusal names. It names several, since one flag decides about them all.
const mostNamed = 8

// sortRows counts the members, and notes the other rows. It refuses those in doubt
// about which no flag decides.
func (r *Roster) sortRows() error {
	var named []doubted
	undecided, sample := 0, ""
	for row, doubts := range r.sheet.Doubts(r.naming) {
		if sample == "" {
			sample = row.Cells[0]
		}
		if r.isOutput && row.Cells[0] != sample {
			doubts = append(doubts, otherSample)
		}
		if slices.ContainsFunc(doubts, func(d table.Doubt) bool { return r.request.choice(d) == skip }) {
			r.skipped = append(r.skipped, row.Line)
			continue
		}
		open := slices.IndexFunc(doubts, func(d table.Doubt) bool { return r.request.choice(d) != keep })
		if open >= 0 {
			undecided++
			if len(named) < mostNamed {
				named = append(named, doubted{row.Line, doubts[open], slices.Clone(row.Cells)})
			}
		}
		r.Len++
		for _, cell := range row.Cells {
			r.bytes += len(cell) + 1
		}
	}
	if undecided == 0 {
		return nil
	}
	return r.refuse(named, undecided)
}

// refuse takes the first of so many rows in doubt.
func (r *Roster) refuse(named []doubted, count int) error {
	first := named[0]
	row, reason := shorten(joinFilled(first.cells)), string(first.doubt)+r.remedy(first.doubt)
	if count == 1 {
		return textfile.Errorf(first.line, "the row %s %s", row, reason)
	}
	var others []string
	for _, other := range named[1:] {
		others = append(others, fmt.Sprintf("line %d (%s)", other.line, shorten(cmp.Or(other.cells...))))
	}
	if count > len(named) {
		others = append(others, "...")
	}
	return textfile.Errorf(first.line, "the row %s, the first of %d in doubt, %s; also in doubt: %s", row, count, reason, strings.Join(others, ", "))
}

// choice returns what becomes of a row in doubt: keep, skip, or "" if it is refused.
func (q Request) choice(d table.Doubt) string {
	switch {
	case d == table.Repeated:
		return skip
	case d == table.Hidden:
		return q.hiddenRows
	case (d == table.Swallowing || d == table.CutByComma) && q.oddRows == skip:
		return "" // such a row holds members
	}
	return q.oddRows
}

func (r *Roster) remedy(d table.Doubt) string {
	const both = "--%[1]s skip leaves such rows out, and --%[1]s keep makes them members"
	switch d {
	case table.Hidden:
		return fmt.Sprintf("; "+both, "hidden-rows")
	case table.Swallowing:
		return `; write a cell that is one quote as """", or give --odd-rows keep if it is one cell`
	case table.CutByComma:
		return "; put that cell in double quotes, or give --odd-rows keep if these are two cells"
	case table.Nameless, table.SharedName:
		return fmt.Sprintf(" under %s; --column chooses other columns, ", r.columnNames(r.naming)) + fmt.Sprintf(both, "odd-rows")
	}
	return fmt.Sprintf("; "+both, "odd-rows")
}

// Note says on standard error how a table was read. Call it once the request is
// accepted, since a refusal is one line. A nil Roster has nothing to say.
func (r *Roster) Note() {
	if r == nil || r.sheet == nil {
		return
	}
	file, rest := r.File, ""
	if len(r.skipped) > 0 {
		rest = fmt.Sprintf(", without line %d", r.skipped[0])
	}
	if len(r.skipped) > 1 {
		rest += fmt.Sprintf(" and %d more", len(r.skipped)-1)
	}
	if r.workbook != nil {
		file, rest = fmt.Sprintf("%s, sheet %q", file, r.workbook.name), rest+r.workbook.otherSheets()
	}
	usage.Note("%s: %s%s", file, r.count(), rest)
}

// Explain adds the size of the roster to a refusal that rests on it, unless that is nil.
func (r *Roster) Explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w; %s", err, r.Size())
}

// Size says in a clause how many members the file has.
func (r *Roster) Size() string {
	if r.workbook != nil {
		return r.place() + " has " + r.count() + r.workbook.otherSheets()
	}
	return r.File + " has " + r.count()
}

func (r *Roster) count() string {
	switch {
	case r.sheet == nil:
		return usage.Plural(r.Len, "item")
	case r.sheet.HeaderLine == 0:
		return usage.Plural(r.Len, "row") + " and no header"
	}
	return fmt.Sprintf("%s below the header %s on line %d", usage.Plural(r.Len, "row"), shorten(joinFilled(r.sheet.Header)), r.sheet.HeaderLine)
}

// place returns what a refusal calls the roster: its file, and its sheet.
func (r *Roster) place() string {
	if r.workbook != nil {
		return fmt.Sprintf("%s: sheet %q", r.File, r.workbook.name)
	}
	return r.File
}

func (r *Roster) header() []string {
	if r.sheet == nil {
		return []string{"item"}
	}
	return r.sheet.Header
}

// members yields the line and the cells of each member, in one reused slice.
func (r *Roster) members() iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		if r.sheet == nil {
			cells := make([]string, 1)
			for line, item := range textfile.Lines(r.list) {
				cells[0] = strings.TrimSpace(item)
				if !yield(line, cells) {
					return
				}
			}
			return
		}
		for row := range r.sheet.Rows() {
			if r.isOutput && r.workbook == nil {
				unguard(row.Cells)
			}
			if !r.skips(row.Line) && !yield(row.Line, row.Cells) {
				return
			}
		}
	}
}

func (r *Roster) skips(line int) bool {
	_, found := slices.BinarySearch(r.skipped, line)
	return found
}

// columns finds the columns that the values of a flag name. Commas separate names,
// unless the whole value is one.
func (r *Roster) columns(values []string) (found []int, err error) {
	for _, value := range values {
		names := []string{value}
		if r.sheet.Columns(value) == nil {
			names = strings.Split(value, ",")
		}
		for _, name := range names {
			columns := r.sheet.Columns(name)
			switch {
			case len(columns) == 0:
				return nil, usage.UnknownChoice("column", name, r.sheet.Header[:min(len(r.sheet.Header), 40)])
			case len(columns) > 1:
				return nil, usage.Errorf("the columns %d and %d are both called %q; give the number in place of the name", columns[0]+1, columns[1]+1, name)
			case !slices.Contains(found, columns[0]):
				found = append(found, columns[0])
			}
		}
	}
	return found, nil
}

func (r *Roster) columnNames(columns []int) string { return shorten(joinCells(r.header(), columns)) }

// joinCells puts spaces between those of the given cells that are not empty.
func joinCells(row []string, columns []int) (joined string) {
	for _, column := range columns {
		if joined != "" && row[column] != "" {
			joined += " "
		}
		joined += row[column]
	}
	return joined
}

func joinFilled(cells []string) string { return strings.Trim(strings.Join(cells, ", "), ", ") }

// shorten quotes the start of a text.
func shorten(text string) string {
	const most = 80
	if len([]rune(text[:min(len(text), 5*most)])) > most {
		return fmt.Sprintf("%.*q...", most, text)
	}
	return fmt.Sprintf("%q", text)
}
