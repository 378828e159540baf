// Package table reads rows of cells, as spreadsheets save them and as people type them.
package table

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/internal/text/textfile"
)

// A Separator stands between the cells of a row.
type Separator byte

// The separators. Blanks is for typed rows alone.
const (
	Tab       Separator = '\t'
	Semicolon Separator = ';'
	Comma     Separator = ','
	Bar       Separator = '|'
	Blanks    Separator = ' '
	// None is for a table of one column. It is ASCII's unit separator.
	None Separator = 0x1f
)

// maxSeparators bounds the memory of one row. A spreadsheet has 2^14 columns.
const maxSeparators = 1 << 17

var errTooWide = errors.New("the row has more than 131072 separators")

// A Reader goes through the rows of decoded text, in the memory of one row. A
// copy reads on by itself. Cells are valid until a copy is asked for cells again.
type Reader struct {
	Line       int    // where the row starts, from 1
	Text       string // that line
	AfterBlank bool   // whether a blank line is just above

	rest   string // from the start of the row
	length int    // of the row with its line end, as it was last read
	cells  []string
	buffer *bufio.Reader
	byRows bool // a line break within a cell does not count as a line
}

// NewReader returns a Reader that stands before the first row.
func NewReader(text string) Reader {
	return Reader{Line: 1, rest: text, buffer: bufio.NewReader(nil)}
}

// Next moves to the next line that is not blank, and reports whether there is one.
func (r *Reader) Next() bool {
	for r.AfterBlank = false; ; r.AfterBlank = true {
		if r.byRows && r.length > 0 && strings.Count(r.rest[:r.length], `"`)%2 == 1 {
			_, _ = r.Saved(Comma) // to find the end of a row that was not read
		}
		lines := strings.Count(r.rest[:r.length], "\n")
		if r.byRows {
			lines = min(lines, 1)
		}
		r.Line += lines
		r.rest = r.rest[r.length:]
		r.Text, _, _ = strings.Cut(r.rest, "\n")
		if r.oneLine(); r.rest == "" || strings.TrimSpace(r.Text) != "" {
			return r.rest != ""
		}
	}
}

func (r *Reader) oneLine() { r.length = min(len(r.Text)+1, len(r.rest)) }

// Saved reads the row as a record of CSV, which a quoted line break continues.
// A quote within a cell that does not start with one is text.
func (r *Reader) Saved(s Separator) ([]string, error) {
	r.oneLine()
	if !strings.Contains(r.Text, `"`) {
		return r.split(r.Text, s)
	}
	cells, length, err := r.parse(r.rest, s, func(*csv.Reader) {})
	if errors.Is(err, csv.ErrBareQuote) {
		cells, length, err = r.parse(r.rest, s, func(c *csv.Reader) { c.TrimLeadingSpace = s != Tab })
	}
	if quote, ok := errors.AsType[*csv.ParseError](err); ok && errors.Is(err, csv.ErrBareQuote) && quote.Line == 1 {
		// Lazy quotes would let a cell that is never closed swallow the rows below.
		line := r.Text + "\n"
		cells, _, err = r.parse(line, s, func(c *csv.Reader) { c.LazyQuotes = true })
		if length = r.length; err == nil && strings.HasSuffix(cells[len(cells)-1], "\n") {
			err = csv.ErrQuote
		}
	}
	switch {
	case errors.Is(err, errTooWide):
		return nil, textfile.Errorf(r.Line, "%w", errTooWide)
	case err != nil:
		return nil, textfile.Errorf(r.Line, `a quoted cell does not end at a separator; write a quote within it as ""`)
	}
	r.length = length
	return cells, nil
}

// CheckFence returns an error if the row is the mark of a Markdown fence.
func (r *Reader) CheckFence() error {
	if line := strings.TrimSpace(r.Text); line == "```" || line == "~~~" {
		return textfile.Errorf(r.Line, "the table is inside a Markdown fence; keep only the lines between the fence's marks")
	}
	return nil
}

// split is for a line without quotes. Its cells share the memory of the text.
func (r *Reader) split(line string, s Separator) ([]string, error) {
	if strings.Count(line, string(s)) > maxSeparators {
		return nil, textfile.Errorf(r.Line, "%w", errTooWide)
	}
	r.cells = slices.AppendSeq(r.cells[:0], strings.SplitSeq(line, string(s)))
	return r.cells, nil
}

// parse returns the first record of text, and how many bytes it takes.
func (r *Reader) parse(text string, s Separator, configure func(*csv.Reader)) ([]string, int, error) {
	r.buffer.Reset(&lineFeeder{text: text, separator: string(s)})
	records := csv.NewReader(r.buffer)
	records.Comma = rune(s)
	configure(records)
	cells, err := records.Read()
	return cells, int(records.InputOffset()), err
}

// A lineFeeder gives a line at a time, and none that makes the record too wide.
type lineFeeder struct {
	text, line, separator string
	separators            int
}

func (f *lineFeeder) Read(p []byte) (int, error) {
	if f.line == "" {
		length := strings.IndexByte(f.text, '\n') + 1
		if length == 0 {
			length = len(f.text)
		}
		f.line, f.text = f.text[:length], f.text[length:]
		f.separators += strings.Count(f.line, f.separator)
	}
	switch {
	case f.separators > maxSeparators:
		return 0, errTooWide
	case f.line == "":
		return 0, io.EOF
	}
	count := copy(p, f.line)
	f.line = f.line[count:]
	return count, nil
}
