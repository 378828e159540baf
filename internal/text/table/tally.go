package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/randgen-go/randgen/internal/base/lazy"
)

// A tally adds up the columns of the members so far, and so finds a total or an average
// whatever its label.
type tally struct {
	all, part [comparedColumns]sum // a part ends at a total
	members   int
	closed    bool // the part has had its total
}

type sum struct {
	value           float64
	count, positive int
	decimals        int // the most that a term has
}

// add takes a row that is a member, unless there is a doubt.
func (t *tally) add(cells []string, doubt Doubt) {
	if doubt != "" {
		t.closed = t.closed || doubt == Total
		return
	}
	if t.closed {
		t.part, t.closed = [comparedColumns]sum{}, false
	}
	t.members++
	for column := 1; column < min(len(cells), comparedColumns); column++ {
		value, decimals, ok := amount(cells[column])
		if ok {
			t.all[column].add(value, decimals)
			t.part[column].add(value, decimals)
		}
	}
}

func (s *sum) add(value float64, decimals int) {
	s.value, s.count, s.decimals = s.value+value, s.count+1, max(s.decimals, decimals)
	if value > 0 {
		s.positive++
	}
}

// gives reports whether a number is the sum or the rounded mean. It also returns how many terms
// speak against chance, which is none for a mean that is written like the terms.
func (s *sum) gives(value float64, decimals int) (ok bool, terms int) {
	switch {
	case s.positive >= 2 && math.Abs(s.value-value) < 1e-9*math.Abs(value):
		return true, s.positive
	case s.count < 2 || math.Abs(s.value/float64(s.count)-value) > 0.501*math.Pow10(-decimals):
		return false, 0
	case decimals > s.decimals:
		return true, s.count
	}
	return true, 0
}

// explains reports whether a row has only numbers after its label, most of which the members
// above give, and one of them from at least so many terms.
func (t *tally) explains(cells []string, leastTerms int) bool {
	numbers, given, mostTerms := 0, 0, 0
	for column := 1; column < min(len(cells), comparedColumns); column++ {
		value, decimals, ok := amount(cells[column])
		if !ok {
			continue
		}
		byAll, terms := t.all[column].gives(value, decimals)
		byPart, partTerms := t.part[column].gives(value, decimals)
		numbers, mostTerms = numbers+1, max(mostTerms, terms, partTerms)
		if byAll || byPart || value == float64(t.members) {
			given++
		}
	}
	isText := func(cell string) bool { return kindOf(cell) != blank && kindOf(cell) != number }
	return 2*given > numbers && mostTerms >= leastTerms && !slices.ContainsFunc(cells[1:], isText)
}

// sumsUp reports whether a row is a total of those above. A member's numbers can be such by
// chance, so the more the row looks like a member, the more terms it takes.
func (s *Sheet) sumsUp(above *tally, cells []string, isLast bool) bool {
	const few, many = 3, 6
	label, leastTerms := cells[0], many
	switch {
	case isLast && s.isUnlikeNames(label):
		leastTerms = 0
	case isLast && !isFullName(label):
		leastTerms = few
	}
	return above.explains(cells, leastTerms) && (kindOf(label) < address || s.isUnlikeNames(label))
}

var thousands = lazy.Regexp(`^-?[1-9]\d{0,2}((,\d{3})+(\.\d+)?|(\.\d{3})+,\d+)$`)

// amount reads a number that may have a currency, a percent sign or a decimal comma.
func amount(cell string) (value float64, decimals int, ok bool) {
	cell = strings.TrimFunc(cell, func(r rune) bool {
		return r == '%' || unicode.IsSpace(r) || unicode.Is(unicode.Sc, r)
	})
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
