package profiletable

import (
	"regexp"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/internal/text/table"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// A header says how to read the rows below it.
type header struct {
	line      int // 0 if there is none
	separator table.Separator
	typed     columns
	saved     columns // with the empty cells that align a typed row; width 0 if it is no CSV
}

// hasCellsOf reports whether a saved row lines up with h. Spare tabs could be
// there to align the row, and other separators at its end are only padding.
func (h header) hasCellsOf(row []string) bool {
	width := h.saved.width
	return len(row) == width || len(row) > width && h.separator != table.Tab && strings.TrimSpace(strings.Join(row[width:], "")) == ""
}

// An outline is what the top of a file shows before its rows are read.
type outline struct {
	// The first line with two numbers has this separator, and so many cells.
	separator table.Separator
	width     int
	// headerLine is the last line above it that names both columns, or the first
	// that does nothing else. Those before it are titles, whatever their words.
	headerLine int
}

func findOutline(r table.Reader) (o outline) {
	for exact := false; r.Next(); {
		cells, separator, _ := r.Typed()
		first := slices.IndexFunc(cells, isNumber)
		if c, ok := fullHeader(cells, separator); ok {
			if !exact {
				o.headerLine, exact = r.Line, isExact(cells, c, separator)
			}
		} else if first >= 0 && slices.ContainsFunc(cells[first+1:], isNumber) && (!isTitle(cells) || len(cells) > 2 && separator != table.Blanks) {
			o.separator, o.width = separator, len(cells)
			break
		}
	}
	return o
}

// wideGap separates the names in "number of blocks   block size".
var wideGap = regexp.MustCompile(`\s{2,}`)

// readHeading reports whether the line is a header, or a title above all else.
func (r *rowReader) readHeading(cells []string, separator table.Separator) (bool, error) {
	if line, _, _ := strings.Cut(r.Text, "#"); separator == table.Blanks && r.outline.width == 2 && len(cells) > 2 {
		if names := wideGap.Split(strings.TrimSpace(line), 3); len(names) == 2 {
			cells = names
		}
	}
	h, ok := r.asHeader(cells, separator)
	switch {
	case ok && r.Line < r.outline.headerLine:
		return true, nil
	case ok && h.typed == countFirst && label.MatchString(cells[0]):
		return false, textfile.Errorf(r.Line, "the column %q holds no counts; a profile has a size and its count in each row", cells[0])
	case ok && (len(r.rows) == 0 || h.typed == r.header.typed):
		r.header, r.next.part, r.next.apart = h, r.next.part+1, true
		return true, nil
	}
	return len(r.rows) == 0 && (r.header.line == 0 && isTitle(cells) || rule.MatchString(r.Text)), nil
}

// asHeader leaves as a title what only reads like a header, such as "Count by
// size" above rows of two numbers.
func (r *rowReader) asHeader(cells []string, separator table.Separator) (h header, ok bool) {
	h = header{line: r.Line, separator: separator}
	prose := separator == table.Blanks || strings.Contains(r.Text, string(separator)+" ")
	if h.typed, ok = fullHeader(cells, separator); !ok {
		h.typed, ok = halfHeader(cells, separator)
		likeRows := separator == r.outline.separator || separator == table.Blanks && r.outline.separator == table.Tab || r.outline.width == 0
		return h, ok && (likeRows || !prose) && (r.header.line == 0 || len(r.rows) > 0)
	}
	if prose && r.outline.width == 2 && !h.typed.fits(2) && !isExact(cells, h.typed, separator) {
		return h, false
	}
	if ahead := r.Reader; separator != table.Blanks {
		saved, _ := ahead.Saved(separator)
		if c, ok := fullHeader(saved, separator); ok && (c.sample == absent) == (h.typed.sample == absent) {
			h.saved = c
		}
	}
	return h, true
}
