package profile

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/randgen-go/randgen/internal/size"
	"github.com/randgen-go/randgen/internal/textfile"
)

// splitCells splits a line at the separator that it uses, and drops empty cells
// at its end. A comma is tried last, because it also groups digits.
func splitCells(line string) []string {
	line = strings.TrimSpace(line)
	var cells []string
	switch {
	case strings.Contains(line, ";"):
		cells = splitAt(line, ';')
	case strings.Contains(line, "\t") && !strings.Contains(line, ",\t"):
		cells = slices.DeleteFunc(splitAt(line, '\t'), func(cell string) bool { return cell == "" })
	case strings.Contains(line, ",") && !groupedColumns.MatchString(line):
		cells = splitAt(line, ',')
	default:
		cells = splitAt(strings.Join(strings.Fields(line), " "), ' ')
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// groupedColumns matches "3 1,000": spaces between columns, commas within numbers.
var groupedColumns = regexp.MustCompile(`^\d+(,\d{3})*( +\d+(,\d{3})*)+$`)

func splitAt(line string, separator rune) []string {
	cells := strings.Split(line, string(separator))
	if strings.Contains(line, `"`) {
		reader := csv.NewReader(strings.NewReader(line))
		reader.Comma, reader.TrimLeadingSpace = separator, separator != '\t'
		if quoted, err := reader.Read(); err == nil {
			cells = quoted
		}
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	return cells
}

// scientific matches a spreadsheet's 4.08823E+16, with its decimals and exponent.
var scientific = regexp.MustCompile(`^\d\.(\d+)E\+(\d{1,3})$`)

func parseCell(cell string, line int) (int64, error) {
	if parts := scientific.FindStringSubmatch(cell); parts != nil {
		if exponent, _ := strconv.Atoi(parts[2]); exponent > len(parts[1]) {
			return 0, textfile.Errorf(line, "%.40s looks rounded by a spreadsheet; save the numbers with all their digits", cell)
		}
	}
	v, err := size.Parse(trimZeros(cell))
	if err != nil {
		return 0, textfile.At(line, err)
	}
	return v, nil
}

// trimZeros undoes what programs add that hold numbers as floats. Three zeros
// stay, because they could be a thousand.
func trimZeros(cell string) string {
	if whole, found := strings.CutSuffix(cell, ".00"); found {
		return whole
	}
	return strings.TrimSuffix(cell, ".0")
}
