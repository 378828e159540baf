package profiletable

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/internal/text/table"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// A Row is one line of a profile's table.
type Row struct {
	Size, Count int64
	sample      uint64
	Line        uint32
	part        uint16 // how many headers are above it, modulo 2^16
	apart       bool   // a blank line or a header is just above it
}

// A rowReader takes titles until it has seen a header or a row. After that every
// line is a row, is empty, repeats the header, or is an error.
type rowReader struct {
	table.Reader
	header  header
	rows    []Row
	next    Row // the part and the gap of the next row
	outline outline
}

// readRows also reports whether the rows have a sample column.
func readRows(text string) (rows []Row, numbered bool, err error) {
	r := rowReader{Reader: table.NewReader(text), header: header{typed: sizeFirst}}
	r.rows = make([]Row, 0, textfile.CountLines(text))
	r.outline = findOutline(r.Reader)
	for r.Next() {
		r.next.apart = r.next.apart || r.AfterBlank
		if err := r.readLine(); err != nil {
			return nil, false, err
		}
	}
	return r.rows, r.header.typed.sample != absent, nil
}

var (
	// spreadsheetError matches the cells that would pass for a comment.
	spreadsheetError = regexp.MustCompile(`#(N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\?|NULL!)`)
	// rule matches the line that a database draws under a header.
	rule = regexp.MustCompile(`^[-=_+|:,;\s]*[-=_]{2}[-=_+|:,;\s]*$`)
)

func (r *rowReader) readLine() error {
	isComment := strings.HasPrefix(strings.TrimSpace(r.Text), "#")
	var savedErr error // of a row that has the header's cells, but not the numbers in them
	if h := r.header; h.saved.width > 0 && !isComment {
		if cells, err := r.Saved(h.separator); err == nil && h.hasCellsOf(cells) {
			if savedErr = r.add(cells[:h.saved.width], h.saved); savedErr == nil {
				return nil
			}
		}
	}
	if strings.Contains(r.Text, "#") && spreadsheetError.MatchString(r.Text) {
		return textfile.Errorf(r.Line, "the row has the spreadsheet error %s", spreadsheetError.FindString(r.Text))
	}
	if isComment {
		if cells, _ := r.Comment(); r.header.line == 0 && len(r.rows) == 0 && isCommentedHeader(cells) {
			r.header.typed = countFirst
		}
		return nil
	}
	cells, separator, err := r.Typed()
	switch {
	case err != nil || len(cells) == 0:
		return err
	case savedErr != nil && separator == table.Tab && len(cells) < r.header.typed.width:
		return savedErr // the cell is missing, and those to its right must not take its place
	case len(r.rows) == 0 || !startsWithDigit(cells[0]):
		if skip, err := r.readHeading(slices.Clone(cells), separator); skip || err != nil {
			return err
		}
		cells, _, _ = r.Typed()
	}
	if last := len(cells) - 1; last == 2 && r.header.typed == sizeFirst && strings.Trim(cells[last], histogramBars) == "" {
		cells = cells[:last]
	}
	if err = r.add(cells, r.header.typed); err != nil {
		return cmp.Or(r.CheckFence(), savedErr, err)
	}
	return nil
}

const histogramBars = "▏▎▍▌▋▊▉█"

func (r *rowReader) add(cells []string, c columns) (err error) {
	if !c.fits(len(cells)) {
		shown := strings.Join(cells[:min(len(cells), 20)], " | ")
		return textfile.Errorf(r.Line, "expected %d columns with a size and a count, found %d: %.40q", c.width, len(cells), shown)
	}
	next := r.next
	if next.Size, err = parseCell(cells[c.size]); err == nil {
		next.Count, err = parseCell(cells[c.count])
	}
	if err == nil && c.sample != absent {
		next.sample, err = parseSample(cells[c.sample])
	}
	if err != nil {
		return textfile.At(r.Line, err)
	}
	next.Line = uint32(r.Line)
	r.rows, r.next.apart = append(r.rows, next), false
	return nil
}
