package profiletable

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/size"
)

var (
	// scientific matches a spreadsheet's 4.08823E+16, with its decimals and exponent.
	scientific = regexp.MustCompile(`^\d\.(\d+)E\+(\d{1,3})$`)
	sizeRange  = regexp.MustCompile(`^\d+\.\.\d+$`)
)

func parseCell(cell string) (int64, error) {
	if cell = strings.TrimSpace(cell); strings.Contains(cell, ".") {
		if parts := scientific.FindStringSubmatch(cell); parts != nil {
			if exponent, _ := strconv.Atoi(parts[2]); exponent > len(parts[1]) {
				return 0, fmt.Errorf("%w: %.40s looks rounded by a spreadsheet; save the numbers with all their digits", randgen.ErrInvalid, cell)
			}
		}
		if sizeRange.MatchString(cell) {
			return 0, fmt.Errorf("%w: %.44s is a range of sizes, as in a binned histogram; only text, csv and json keep such a profile whole", randgen.ErrInvalid, cell)
		}
	}
	return size.Parse(trimZeros(cell))
}

func parseSample(cell string) (uint64, error) {
	return size.ParseUint64(trimZeros(strings.TrimSpace(cell)))
}

// trimZeros undoes what programs add that hold numbers as floats. Three zeros
// stay, because they could be a thousand.
func trimZeros(cell string) string {
	if whole, found := strings.CutSuffix(cell, ".00"); found {
		return whole
	}
	return strings.TrimSuffix(cell, ".0")
}

func startsWithDigit(cell string) bool { return cell != "" && '0' <= cell[0] && cell[0] <= '9' }

func isNumber(cell string) bool {
	if !startsWithDigit(cell) {
		return false
	}
	_, err := parseCell(cell)
	return err == nil
}
