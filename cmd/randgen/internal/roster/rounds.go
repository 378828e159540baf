package roster

import (
	"fmt"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/table"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// A round is one sample of one of the files that were joined.
type round struct {
	file   int
	sample string
}

// readRounds returns the blocks of an earlier output: a column sample, if it was kept,
// then those of the elements, and the column block.
func (d *Directory) readRounds(sheet *table.Sheet, file string) (sets [][]int32, err error) {
	header, first, last := sheet.Header, 0, 0
	for i, name := range header {
		if strings.EqualFold(name, "block") {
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
	setOf, lineOf, now := map[block]int{}, map[member]int{}, round{}
	members := map[round]int{}
	for line, row := range sheet.Rows() {
		if slices.Equal(row, header) {
			now.file++
			continue
		}
		for i := range row {
			row[i] = strings.TrimPrefix(row[i], "'") // the guard against formulas
		}
		now.sample = strings.Join(row[:first], "")
		element, err := identify(row)
		b := block{now, strings.TrimSpace(row[last])}
		switch earlier := lineOf[member{now, element}]; {
		case err != nil:
			return nil, textfile.Errorf(line, "%v", err)
		case b.name == "":
			return nil, textfile.Errorf(line, "%s has no block; remove the row of one who was absent", d.Name(element))
		case earlier > 0:
			return nil, textfile.Errorf(line, "%s is also on line %d; give each round its own header, sample or file", d.Name(element), earlier)
		}
		if _, known := setOf[b]; !known {
			setOf[b], sets = len(sets), append(sets, nil)
		}
		lineOf[member{now, element}], sets[setOf[b]] = line, append(sets[setOf[b]], element)
		members[now]++
	}
	// The samples of one run have the same elements, so a cell may have been changed.
	sizes := map[int]int{}
	for r, count := range members {
		if size, known := sizes[r.file]; known && size != count {
			usage.Warn("%s: its samples differ in their numbers of rows, and each is taken for a round of its own", file)
			break
		}
		sizes[r.file] = count
	}
	return sets, nil
}

// identifier returns what finds the element of a row, whose own columns are those from
// first up to last. It goes by the name, and by the other columns where that is ambiguous.
func (d *Directory) identifier(header []string, first, last int) (func(row []string) (int32, error), error) {
	var ours, theirs, naming []int
	if r := d.roster; r != nil {
		for column, name := range r.header() {
			if i := counterpart(header, first, column, name); i >= 0 {
				ours, theirs = append(ours, column), append(theirs, i)
			}
		}
		for _, column := range r.naming {
			naming = append(naming, counterpart(header, first, column, r.header()[column]))
		}
	}
	if naming == nil || slices.Contains(naming, -1) {
		if naming = []int{first}; last != first+1 {
			return nil, usage.Error("the file has a column block, but not the columns that name the elements; --column chooses them in --table")
		}
	}
	var byRow map[string][]int32
	return func(row []string) (int32, error) {
		name := joinCells(row, naming)
		matches := d.matches(name)
		if len(matches) > 1 && len(ours) > 0 {
			if byRow == nil {
				byRow = d.roster.index(ours)
			}
			if same := byRow[key(row, theirs)]; len(same) > 0 {
				matches = same
			}
		}
		element, err := d.only(name, matches)
		if len(matches) == 0 && d.roster != nil {
			err = fmt.Errorf("%w; remove the row of one who has left", err)
		}
		return element, err
	}, nil
}

// counterpart finds a roster's column in an output, where it stood or else by its name.
func counterpart(header []string, first, column int, name string) int {
	same := func(other string) bool { return strings.EqualFold(strings.TrimPrefix(other, "'"), name) }
	if i := first + column; i < len(header) && same(header[i]) {
		return i
	}
	return slices.IndexFunc(header, same)
}

// index lists the elements by their cells in the given columns.
func (r *Roster) index(columns []int) map[string][]int32 {
	elements, next := map[string][]int32{}, int32(0)
	for _, row := range r.rows() {
		cells := key(row, columns)
		elements[cells], next = append(elements[cells], next), next+1
	}
	return elements
}
