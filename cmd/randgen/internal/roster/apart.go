package roster

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/cmd/randgen/internal/workbook"
	"github.com/randgen-go/randgen/internal/text/table"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// ReadApart returns the sets of elements in a file of --apart: its lines of names, or
// the blocks of an earlier output in csv.
func (d *Directory) ReadApart(in *input.Flags, path string) ([][]int32, error) {
	sets, err := input.ReadTable(in, path, "", func(text string, from *workbook.Sheet) ([][]int32, error) {
		if textfile.IsJSON(text) {
			return nil, usage.Error("--apart reads lines of names or the format csv, and not json or text")
		}
		if err := in.Afford(6*float64(len(text)) + bytesPerKey*float64(textfile.CountLines(text))); err != nil {
			return nil, err
		}
		if line := d.blockHeader(text); line > 0 {
			sheet, err := table.ReadSheet(text, table.Hints{HeaderLine: line, Exported: from != nil})
			if err != nil {
				return nil, err
			}
			if sheet.Column("block") >= 0 {
				return d.readRounds(sheet, input.Name(path))
			}
		}
		return d.readLines(text, input.Name(path))
	})
	if err == nil && len(sets) == 0 {
		usage.Warn("%s holds no names, so it keeps nobody apart", input.Name(path))
	}
	return sets, err
}

// blockHeader returns the first line with a cell "block", if that is near the top and
// no element's name. Otherwise it returns 0.
func (d *Directory) blockHeader(text string) int {
	for line, content := range textfile.Lines(text) {
		if line > 5 || len(d.matches("block")) > 0 {
			break
		}
		for cell := range strings.FieldsFuncSeq(content, func(r rune) bool { return strings.ContainsRune(",;\t|", r) }) {
			if strings.EqualFold(strings.Trim(cell, `" `), "block") {
				return line
			}
		}
	}
	return 0
}

// readLines takes a line that starts with # for a comment, unless it is one of names.
func (d *Directory) readLines(text, file string) (sets [][]int32, err error) {
	var lone lines
	for r := table.NewReader(text); r.Next(); {
		set, err := d.readLine(&r)
		switch {
		case err != nil && !d.isComment(r.Text) && !strings.HasPrefix(r.Text, "sep="):
			return nil, err
		case len(set) == 1:
			lone.add(r.Line)
		case len(set) > 1:
			sets = append(sets, set)
		}
	}
	switch {
	case lone.count > 0 && len(sets) == 0:
		return nil, usage.Error("each line has only one name; put those that must be apart on one line, with commas between them")
	case lone.count > 0:
		usage.Warn("%s: a name is alone on %v, which keeps it apart from nobody", file, lone)
	}
	return sets, nil
}

func (d *Directory) isComment(line string) bool {
	first, _, _ := strings.Cut(strings.TrimSpace(line), ",")
	return strings.HasPrefix(first, "#") && len(d.matches(first)) == 0
}

// readLine also tries the separators that a spreadsheet saves in place of commas. Its
// error is that of the one which came the furthest.
func (d *Directory) readLine(r *table.Reader) (set []int32, err error) {
	furthest := -1
	for _, separator := range []table.Separator{table.Comma, table.Semicolon, table.Tab} {
		if separator != table.Comma && !strings.Contains(r.Text, string(separator)) {
			continue
		}
		cells, cellErr := r.Saved(separator)
		set, nameErr := d.find(cells)
		if nameErr != nil {
			nameErr = textfile.Errorf(r.Line, "%v%s", nameErr, d.hint(cells[len(set):]))
		}
		if cellErr == nil && nameErr == nil {
			return set, nil
		}
		if len(set) > furthest {
			furthest, err = len(set), cmp.Or(cellErr, nameErr)
		}
	}
	return nil, err
}

// hint says what may have been meant by cells that start with no name.
func (d *Directory) hint(cells []string) string {
	if len(cells) > 1 && len(d.matches(cells[0]+","+cells[1])) > 0 {
		return "; put a name that has a comma in double quotes"
	}
	if len(cells) > 0 {
		if _, name, found := strings.Cut(cells[0], ": "); found && len(d.matches(name)) > 0 {
			return "; remove the group's name from each line, or give an earlier round in the format csv"
		}
	}
	return ""
}

// find returns the elements that the cells name, up to any error.
func (d *Directory) find(cells []string) (set []int32, err error) {
	for _, name := range cells {
		if strings.TrimSpace(name) == "" {
			continue
		}
		element, err := d.only(name, d.matches(name))
		if err != nil {
			return set, err
		}
		set = append(set, element)
	}
	sorted := slices.Sorted(slices.Values(set))
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return set, fmt.Errorf("%s is named twice", d.Name(sorted[i]))
		}
	}
	return set, nil
}
