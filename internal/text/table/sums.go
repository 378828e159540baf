package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/randgen-go/randgen/internal/base/lazy"
)

// sums add up the columns of the members so far, and so find a total or an average
// whatever its label.
type sums struct {
	all, part [comparedColumns]sum // a part ends at a total
	members   int
	// texts counts the cells of each column that have no digit, and is below 0 once one has.
	texts  [comparedColumns]int
	closed bool // the part has had its total
}

type sum struct {
	value           float64
	count, positive int
	decimals        int // the most that a term has
	last            float64
	varies          bool
}

// add takes a row that is a member, unless there is a doubt.
func (t *sums) add(cells []string, amounts []amount, doubt Doubt) {
	if doubt != "" {
		t.closed = t.closed || doubt == Total
		return
	}
	if t.closed {
		t.part, t.closed = [comparedColumns]sum{}, false
	}
	t.members++
	for column := 1; column < min(len(cells), comparedColumns); column++ {
		if hasDigit(cells[column]) {
			t.texts[column] = math.MinInt
		} else if cells[column] != "" {
			t.texts[column]++
		}
	}
	for _, a := range amounts {
		t.all[a.column].add(a.value, a.decimals)
		t.part[a.column].add(a.value, a.decimals)
	}
}

func (s *sum) add(value float64, decimals int) {
	s.varies, s.last = s.varies || s.count > 0 && value != s.last, value
	s.value, s.count, s.decimals = s.value+value, s.count+1, max(s.decimals, decimals)
	if value > 0 {
		s.positive++
	}
}

// figuresBelowText counts such cells as that of "Boys, 13" below a column of F and M.
func (t *sums) figuresBelowText(cells []string) (count int) {
	for column := 1; column < min(len(cells), comparedColumns); column++ {
		if t.texts[column] > 2 && startsWith(cells[column], unicode.IsDigit) {
			count++
		}
	}
	return count
}

// A match says how well a number fits those above it.
type match uint8

const (
	noMatch match = iota
	near          // it is their mean, rounded to a whole number
	exact         // it is their mean, their count or a small sum, as a member's number often is by chance
	telling       // it is a larger sum, or a mean with more decimals than they have
)

func (s *sum) fit(value float64, decimals int) match {
	const smallSum, fewTerms = 10, 2
	if s.positive >= 2 && math.Abs(s.value-value) < 1e-9*math.Abs(value) {
		if value <= smallSum && decimals == 0 || s.positive <= fewTerms {
			return exact
		}
		return telling
	}
	offMean := math.Abs(s.value/float64(s.count) - value)
	switch {
	case !s.varies || offMean > 0.501*math.Pow10(-decimals):
		return noMatch
	case decimals > s.decimals && s.count > fewTerms && math.Mod(value, 0.5) != 0: // half marks are common
		return telling
	case decimals > 0 || offMean == 0:
		return exact
	}
	return near
}

// bestFit returns the best match in a row whose cells after its label are numbers or empty, and mostly match.
func (t *sums) bestFit(cells []string, amounts []amount, label int) (best match) {
	numbers, matching := 0, 0
	for _, a := range amounts {
		if a.column == label {
			continue
		}
		found := max(t.all[a.column].fit(a.value, a.decimals), t.part[a.column].fit(a.value, a.decimals))
		if a.value == float64(t.members) && t.members > 2 {
			found = max(found, exact)
		}
		numbers, best = numbers+1, max(best, found)
		if found != noMatch {
			matching++
		}
	}
	isText := func(cell string) bool { return kindOf(cell) != blank && kindOf(cell) != number }
	if 2*matching <= numbers || slices.ContainsFunc(cells[label+1:], isText) {
		return noMatch
	}
	return best
}

var thousands = lazy.Regexp(`^-?[1-9]\d{0,2}((,\d{3})+(\.\d+)?|(\.\d{3})+,\d+)$`)

// An amount is the number in a cell.
type amount struct {
	value            float64
	decimals, column int
}

// appendAmounts appends those of a row after its first cell.
func appendAmounts(amounts []amount, cells []string) []amount {
	for column := 1; column < min(len(cells), comparedColumns); column++ {
		value, decimals, ok := readAmount(cells[column])
		if ok {
			amounts = append(amounts, amount{value, decimals, column})
		}
	}
	return amounts
}

// readAmount reads a number that may have a currency, a unit or a decimal comma.
func readAmount(cell string) (value float64, decimals int, ok bool) {
	cell = strings.TrimLeftFunc(cell, func(r rune) bool { return r == ' ' || unicode.Is(unicode.Sc, r) })
	cell = strings.TrimRightFunc(cell, func(r rune) bool { return !unicode.IsDigit(r) })
	if cell == "" || strings.Trim(cell, "0123456789.,-") != "" {
		return 0, 0, false
	}
	if strings.Contains(cell, ",") && thousands().MatchString(cell) {
		mark := cell[strings.IndexAny(cell, ".,")]
		cell = strings.ReplaceAll(cell, string(mark), "")
	}
	cell = strings.Replace(cell, ",", ".", 1)
	value, err := strconv.ParseFloat(cell, 64)
	_, fraction, _ := strings.Cut(cell, ".")
	return value, len(fraction), err == nil
}
