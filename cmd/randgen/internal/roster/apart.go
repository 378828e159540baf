package roster

import (
	"fmt"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/table"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// ReadApart returns the sets of elements in a file of --apart: its lines of names, or
// the blocks of an earlier output.
func (d *Directory) ReadApart(in *input.Flags, path string) ([][]int32, error) {
	return input.ReadTable(in, path, func(text string) ([][]int32, error) {
		if textfile.IsJSON(text) {
			return nil, usage.Error("--apart reads lines of names or the format csv, and not json or text")
		}
		if strings.TrimSpace(text) == "" { // as a command that failed leaves it
			return nil, usage.Error("the file is empty, so it keeps nobody apart; if that is meant, leave out --apart or write a line that starts with #")
		}
		err := in.Afford(6*float64(len(text)) + splittingBytes(text) + bytesPerKey*float64(textfile.CountLines(text)))
		if err != nil {
			return nil, err
		}
		return d.apartInText(text)
	}, func(data []byte) ([][]int32, error) {
		return readWorkbook(in, data, "", ".", d.apartInWorkbook)
	})
}

// roundHeaderLines is how far down the header of an earlier output may stand.
const roundHeaderLines = 10

// headsRounds reports whether a row has a cell "block" that is no element's name.
func (d *Directory) headsRounds(row []string) bool {
	return slices.ContainsFunc(row, func(cell string) bool { return isBlock(strings.Trim(cell, `" `)) }) && len(d.matches("block")) == 0
}

func isBlock(name string) bool { return strings.EqualFold(name, "block") }

func (d *Directory) apartInText(text string) (sets [][]int32, err error) {
	for line, content := range textfile.Lines(text) {
		if line > roundHeaderLines {
			break
		}
		if !strings.HasPrefix(content, "#") && d.headsRounds(strings.FieldsFunc(content, func(r rune) bool { return strings.ContainsRune(table.Separators, r) })) {
			return d.readRounds(table.ReadSheet(text, table.Hints{HeaderLine: line}))
		}
	}
	for line, content := range textfile.Lines(text) {
		set, err := d.readLine(content)
		if err != nil && !d.isComment(content) {
			return nil, textfile.Errorf(line, "%v", err)
		}
		if err == nil && len(set) > 0 {
			sets = append(sets, set)
		}
	}
	return withoutLoneNames(sets)
}

func (d *Directory) apartInWorkbook(w *worksheet) (sets [][]int32, err error) {
	for _, row := range w.rows {
		if row.Line <= roundHeaderLines && d.headsRounds(row.Cells) {
			return d.readRounds(table.NewSheet(w.rows, table.Hints{HeaderLine: row.Line}))
		}
	}
	for _, row := range w.rows {
		set, _, err := d.find(row.Cells)
		if err != nil && !d.isComment(row.Cells[0]) {
			return nil, textfile.Errorf(row.Line, "%v", err)
		}
		if err == nil {
			sets = append(sets, set)
		}
	}
	return withoutLoneNames(sets)
}

// withoutLoneNames drops the sets that keep nobody apart, and refuses a file of no others.
func withoutLoneNames(sets [][]int32) ([][]int32, error) {
	several := slices.DeleteFunc(sets, func(set []int32) bool { return len(set) < 2 })
	if len(several) == 0 && len(sets) > 0 {
		return nil, usage.Error("each line has only one name; put those that must be apart on one line, with commas between them")
	}
	return several, nil
}

// isComment reports whether a line starts with #, and not with a name.
func (d *Directory) isComment(line string) bool {
	first, _, _ := strings.Cut(strings.TrimSpace(line), ",")
	return strings.HasPrefix(first, "#") && len(d.matches(first)) == 0
}

// readLine also tries the separators that a spreadsheet saves in place of commas. Its
// error is that of the one which came the furthest.
func (d *Directory) readLine(line string) (set []int32, failure error) {
	furthest := -1
	for _, separator := range ",;\t|" {
		if separator != ',' && !strings.ContainsRune(line, separator) {
			continue
		}
		names, ok := table.Split(line, separator)
		set, read, err := d.find(names)
		if !ok {
			err = usage.Error(`a quoted name does not end at a comma; write a quote within it as ""`)
		}
		if err == nil {
			return set, nil
		}
		if read > furthest {
			furthest, failure = read, fmt.Errorf("%w%s", err, d.hint(names[read:]))
		}
	}
	return nil, failure
}

// hint says what may have been meant by cells that start with no name.
func (d *Directory) hint(rest []string) string {
	if len(rest) > 1 && len(d.matches(rest[0]+", "+rest[1]))+len(d.matches(rest[0]+","+rest[1])) > 0 {
		return "; put a name that has a comma in double quotes"
	}
	if len(rest) > 0 {
		_, name, found := strings.Cut(rest[0], ": ")
		if found && len(d.matches(name)) > 0 {
			return "; remove the group's name from each line, or give an earlier round in the format csv"
		}
	}
	return ""
}

// find returns the elements that the cells name, and how many cells it has read.
func (d *Directory) find(names []string) (set []int32, read int, err error) {
	for i, name := range names {
		if name == "" || d.isSkipped(name) {
			continue
		}
		element, err := d.only(name, d.matches(name))
		if err != nil {
			return nil, i, err
		}
		set = append(set, element)
	}
	sorted := slices.Sorted(slices.Values(set))
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return nil, len(names), fmt.Errorf("%s is named twice", d.Name(sorted[i]))
		}
	}
	return set, len(names), nil
}

// A round is one sample of one of the files that were joined.
type round struct {
	file   int
	sample string
}

// readRounds returns the blocks of an earlier output that has just been read: a column
// sample, if it was kept, then those of the elements, and the column block.
func (d *Directory) readRounds(sheet *table.Sheet, err error) ([][]int32, error) {
	if err != nil {
		return nil, err
	}
	header, first, last := sheet.Header, 0, 0
	for i, name := range header {
		if isBlock(name) {
			last = i
		}
	}
	if strings.EqualFold(header[0], "sample") {
		first = 1
	}
	identify, err := d.identifier(header, first, last)
	if err != nil {
		return nil, err
	}
	type block struct {
		round
		name string
	}
	type member struct {
		round
		element int32
	}
	var sets [][]int32
	var rounds []round
	var now round
	setOf, lineOf, size := map[block]int{}, map[member]int{}, map[round]int{}
	for row := range sheet.Rows() {
		if slices.Equal(row.Cells, header) {
			now.file++
			continue
		}
		now.sample = strings.Join(row.Cells[:first], "")
		if size[now] == 0 {
			rounds = append(rounds, now)
		}
		size[now]++
		element, err := identify(row.Cells, sheet.Separator != 0)
		b, earlier := block{now, fold(row.Cells[last])}, lineOf[member{now, element}]
		switch {
		case err != nil:
			return nil, textfile.Errorf(row.Line, "%v", err)
		case element == nobody:
			continue
		case b.name == "":
			return nil, textfile.Errorf(row.Line, "%s has no block; remove the row of one who was absent", d.Name(element))
		case earlier > 0:
			return nil, textfile.Errorf(row.Line, "%s is also on line %d; give each round its own header, sample or file", d.Name(element), earlier)
		}
		_, known := setOf[b]
		if !known {
			setOf[b], sets = len(sets), append(sets, nil)
		}
		lineOf[member{now, element}], sets[setOf[b]] = row.Line, append(sets[setOf[b]], element)
	}
	// The samples of one run have the same elements, so a cell may have been changed.
	for i := 1; i < len(rounds); i++ {
		a, b := rounds[i-1], rounds[i]
		if a.file == b.file && size[a] != size[b] {
			return nil, usage.Errorf("sample %q has %s, and sample %q has %d; correct the column sample or, if they are different rounds, give each its own header or file",
				a.sample, usage.Plural(size[a], "row"), b.sample, size[b])
		}
	}
	return sets, nil
}

// nobody is the element of a row that the roster leaves out.
const nobody = -1

// identifier returns what finds the element of a row, whose own columns are those from
// first up to last. It goes by the name, and by the other columns where that is ambiguous.
func (d *Directory) identifier(header []string, first, last int) (func(row []string, isCSV bool) (int32, error), error) {
	var ours, theirs, naming []int
	r := d.roster
	if r != nil {
		places := r.placesIn(header, first, last)
		for column, place := range places {
			if place >= 0 {
				ours, theirs = append(ours, column), append(theirs, place)
			}
		}
		for _, column := range r.naming {
			naming = append(naming, places[column])
		}
	}
	if naming == nil || slices.Contains(naming, -1) {
		naming = []int{first}
		if last != first+1 {
			return nil, usage.Error("the file has a column block, but not the columns that name the elements; --column chooses them in --table")
		}
	}
	var byRow map[string][]int32
	return func(row []string, isCSV bool) (int32, error) {
		// A spreadsheet keeps the apostrophes of csv when it saves a workbook.
		if isCSV || len(d.matches(joinCells(row, naming))) == 0 {
			unguard(row)
		}
		name := joinCells(row, naming)
		if d.isSkipped(name) {
			return nobody, nil
		}
		matches := d.matches(name)
		if len(matches) > 1 && len(ours) > 0 {
			if byRow == nil {
				byRow = r.index(ours)
			}
			same := byRow[key(row, theirs)]
			if len(same) > 0 {
				matches = same
			}
		}
		element, err := d.only(name, matches)
		if len(matches) == 0 && r != nil {
			err = fmt.Errorf("%w; remove the row of one who has left", err)
		}
		return element, err
	}, nil
}

// placesIn returns for each column of r its place in an output, or -1. That is where it
// stood, or else where its name is. Columns that have no names keep their order.
func (r *Roster) placesIn(header []string, first, last int) (places []int) {
	names, written := r.header(), r.writtenHeader()
	if r.isOutput {
		places, names = []int{-1}, names[1:]
	}
	unnamed := r.sheet != nil && r.sheet.HeaderLine == 0 && last-first == len(names)
	for column, name := range names {
		same := func(other string) bool {
			other = strings.TrimPrefix(other, "'")
			return strings.EqualFold(other, name) && !isBlock(name) || other == written[column]
		}
		place := first + column
		if !unnamed && (place >= len(header) || !same(header[place])) {
			place = slices.IndexFunc(header, same)
		}
		places = append(places, place)
	}
	return places
}

// index lists the elements by their cells in the given columns.
func (r *Roster) index(columns []int) map[string][]int32 {
	elements, next := map[string][]int32{}, int32(0)
	for _, row := range r.members() {
		values := key(row, columns)
		elements[values], next = append(elements[values], next), next+1
	}
	return elements
}
