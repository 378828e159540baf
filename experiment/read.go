package experiment

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"golang.org/x/text/encoding/unicode"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// ErrNoHeader reports rows of CSV that came before any header. It leaves the [Pool]
// as it was, so the file can be read again after one that has the header.
var ErrNoHeader = fmt.Errorf("%w: no header names these columns; of the parts of a run in csv only part 0 has one, "+
	"and text has none, so use --format json or csv", randgen.ErrInvalid)

var errNoRows = fmt.Errorf("%w: these are not rows of measures, as --measure writes them with --format json or csv", randgen.ErrInvalid)

// maxLine bounds the memory that a file of another kind can take.
const maxLine = 1 << 20

// Read pools the rows of a file, which messages call by the given name. They are
// JSON Lines or CSV, with the columns sample, the measures, and perhaps n, k and
// density. A CSV file without a header goes on from the one before. The text is
// UTF-8, or UTF-16 with a byte-order mark.
//
// A truncated file, or one with other measures than those before, gives an error
// with its name and line that wraps [randgen.ErrInvalid]. The rows before that line
// stay in the Pool.
func (p *Pool) Read(name string, r io.Reader) error {
	f := fileReader{pool: p, name: name, columns: p.header}
	if err := f.readAll(r); err != nil {
		return fmt.Errorf("%s: %w", name, textfile.At(f.line, err))
	}
	if f.lines == 0 {
		p.empty = append(p.empty, name)
	}
	return nil
}

type fileReader struct {
	pool        *Pool
	name        string
	line, lines int // the number of the current line, and of those that are not blank
	columns     *columns
	row         row
}

func (f *fileReader) where() string { return fmt.Sprint(f.name, ": line ", f.line) }

func (f *fileReader) readAll(r io.Reader) error {
	lines, ended := bufio.NewScanner(inUTF8(r)), true
	lines.Buffer(make([]byte, 1<<16), maxLine)
	lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		length, line, whole := nextLine(data, atEOF)
		ended = whole
		return length, line, nil
	})
	where := f.where
	for lines.Scan() {
		f.line++
		line := lines.Bytes()
		isRow := ended && f.row.values != nil && f.row.scan(line, f.columns)
		if !isRow {
			var err error
			if isRow, err = f.parse(line, ended); err != nil {
				return cmp.Or(lines.Err(), err)
			}
		}
		if isRow {
			if err := f.pool.add(&f.row, where); err != nil {
				return err
			}
			f.row.newSize = false
		}
	}
	if f.line++; errors.Is(lines.Err(), bufio.ErrTooLong) {
		return errNoRows
	}
	return lines.Err()
}

// inUTF8 decodes UTF-16, which is what PowerShell makes of redirected output.
func inUTF8(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	if mark, _ := buffered.Peek(2); string(mark) == "\xff\xfe" || string(mark) == "\xfe\xff" {
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(buffered)
	}
	return buffered
}

// nextLine cuts off a line that ends in \n, \r\n or \r, or with the file. Its length
// is 0 if more must be read to tell.
func nextLine(data []byte, atEOF bool) (length int, line []byte, ended bool) {
	end := bytes.IndexByte(data[:min(len(data), 256)], '\n')
	if end < 0 || bytes.IndexByte(data[:end], '\r') >= 0 {
		end = bytes.IndexAny(data, "\r\n")
	}
	switch {
	case end < 0 && atEOF && len(data) > 0:
		return len(data), data, false
	case end < 0 || data[end] == '\r' && end == len(data)-1 && !atEOF:
		return 0, nil, false
	case data[end] == '\r' && end+1 < len(data) && data[end+1] == '\n':
		return end + 2, data[:end], true
	}
	return end + 1, data[:end], true
}

// parse reads a line of any kind, and reports whether it was a row.
func (f *fileReader) parse(line []byte, ended bool) (isRow bool, err error) {
	if line = bytes.TrimLeft(line, " \t\ufeff"); !bytes.HasPrefix(line, []byte("{")) {
		line = bytes.ToLower(bytes.TrimRight(line, " \t,;")) // a spreadsheet pads with empty cells
	}
	if len(line) == 0 {
		return false, nil
	}
	f.lines++
	var names, cells []string
	separator := byte(0)
	switch isHeader := line[0] != '{' && bytes.ContainsFunc(line, isLetter) && (f.columns == nil || bytes.Contains(line, []byte("sample"))); {
	case line[0] == '{':
		names, cells, err = splitJSON(line)
	case line[0] == '[' || bytes.IndexByte(line, 0) >= 0:
		err = errNoRows
	case !ended:
		err = invalid("the last line has no end, so the file is truncated; if it is whole, add a line break")
	case isHeader:
		separator = ','
		if at := bytes.IndexAny(line, ",;\t"); at >= 0 {
			separator = line[at]
		}
		names, err = splitCSV(line, separator)
	case f.pool.header == nil && f.lines == 1:
		err = ErrNoHeader
	case f.columns == nil || f.columns.separator == 0:
		err = errNoRows
	default:
		cells, err = splitCSV(line, f.columns.separator)
	}
	if err == nil && (names != nil || line[0] == '{') {
		err = f.useColumns(names, separator)
	}
	if err != nil || cells == nil {
		return false, err
	}
	if f.row.values == nil {
		all := f.pool.columns
		f.row = row{parameters: make([][]byte, len(all.parameters)), values: make([]int64, len(all.measures)), newSize: true}
	}
	return true, f.row.set(cells, f.columns)
}

func isLetter(r rune) bool { return r >= 'A' }

func (f *fileReader) useColumns(names []string, separator byte) error {
	if f.columns != nil && f.columns.separator == separator && slices.Equal(names, f.columns.names) {
		return nil
	}
	c, err := newColumns(names, separator)
	if err != nil {
		return err
	}
	if f.pool.columns == nil {
		f.pool.columns = c
	}
	if err := c.fit(f.pool.columns); err != nil {
		return err
	}
	if f.columns = c; separator != 0 {
		f.pool.header = c
	}
	return nil
}
