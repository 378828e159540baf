package profile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/randgen-go/randgen/internal/size"
	"github.com/randgen-go/randgen/internal/textfile"
)

// A row is one line of a profile's table.
type row struct {
	Entry
	line       int
	sample     uint64
	afterBlank bool
}

// columns says where a row's numbers stand. Without a header they are the only two.
type columns struct{ size, count, sample, width int }

const absent = -1

var headerless = columns{size: 0, count: 1, sample: absent, width: 2}

// spreadsheetError matches the cells that would pass for a comment.
var spreadsheetError = regexp.MustCompile(`#(N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\?|NULL!)`)

// readRows also reports whether the rows have a sample column.
func readRows(text string) (rows []row, numbered bool, err error) {
	layout, previous := headerless, 0
	for number, line := range textfile.Lines(text) {
		afterBlank := number > previous+1
		previous = number
		if code := spreadsheetError.FindString(line); code != "" {
			return nil, false, textfile.Errorf(number, "the row has the spreadsheet error %s", code)
		}
		line, _, _ = strings.Cut(line, "#")
		cells := splitCells(line)
		if len(cells) == 0 {
			continue
		}
		if header, ok := parseHeader(cells); ok && (len(rows) == 0 || header == layout) {
			layout = header
			continue
		}
		if len(rows) == 0 {
			if layout.sample == absent && isTitle(cells) {
				continue
			}
			if !layout.fits(cells) && len(cells) == 2 && layout.sample == absent {
				layout = headerless // what looked like a header was a title, such as "count by size"
			}
		}
		r, err := layout.parse(cells, number)
		if err != nil {
			return nil, false, err
		}
		r.afterBlank = afterBlank
		rows = append(rows, r)
	}
	return rows, layout.sample != absent, nil
}

// parseHeader recognises a row that names the columns of sizes and of counts.
func parseHeader(cells []string) (columns, bool) {
	if slices.ContainsFunc(cells, func(cell string) bool { return cell != "" && unicode.IsDigit(rune(cell[0])) }) {
		return columns{}, false
	}
	c := columns{
		size:   findColumn(cells, "size"),
		count:  findColumn(cells, "count", "number", "frequency", "multiplicity"),
		sample: findColumn(cells, "sample"),
		width:  len(cells),
	}
	return c, c.size != absent && c.count != absent && c.size != c.count && c.sample != c.size && c.sample != c.count
}

// findColumn returns the shortest cell that has a name in it, trying the names in order.
func findColumn(cells []string, names ...string) int {
	found := absent
	for _, name := range names {
		for i, cell := range cells {
			if strings.Contains(strings.ToLower(cell), name) && (found == absent || len(cell) < len(cells[found])) {
				found = i
			}
		}
		if found != absent {
			break
		}
	}
	return found
}

// isTitle tells words above the table from a first row with a slip in it, which
// must not be skipped. A title has no digit, or has a word and nothing like the
// two columns of a row.
func isTitle(cells []string) bool {
	line := strings.Join(cells, " ")
	if !strings.ContainsFunc(line, unicode.IsDigit) {
		return true
	}
	isNumber := func(i int) bool {
		_, err := parseCell(cells[i], 0)
		return err == nil
	}
	if last := len(cells) - 1; last > 0 {
		startsLikeRow := isNumber(0) && (last == 1 || !word.MatchString(cells[1]) || isNumber(last))
		if startsLikeRow || isNumber(last) && (last == 1 || isNumber(last-1)) {
			return false
		}
	}
	return word.MatchString(line)
}

var word = regexp.MustCompile(`\pL{3}|=`)

func (c columns) fits(cells []string) bool {
	return max(c.size, c.count, c.sample) < len(cells) && len(cells) <= c.width
}

func (c columns) parse(cells []string, line int) (row, error) {
	if !c.fits(cells) {
		return row{}, textfile.Errorf(line, "expected %d columns with a size and a count, found %d: %.40q", c.width, len(cells), strings.Join(cells, " | "))
	}
	r := row{line: line}
	var err error
	if r.Size, err = parseCell(cells[c.size], line); err != nil {
		return row{}, err
	}
	if r.Count, err = parseCell(cells[c.count], line); err != nil {
		return row{}, err
	}
	if c.sample != absent {
		if r.sample, err = size.ParseUint64(trimZeros(cells[c.sample])); err != nil {
			return row{}, textfile.At(line, err)
		}
	}
	return r, nil
}
