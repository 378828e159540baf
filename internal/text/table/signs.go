package table

import (
	"slices"
	"strings"
	"unicode"
)

// signs say how the cells of a row compare with the columns below them. One cell that is
// unlike its column does not make a header, since "Ann, Captain" may stand above "Bob, 12".
type signs struct {
	named    bool // it has a sure name of a column, or several usual ones
	unlike   int  // names of columns, and different texts above numbers, codes or addresses
	seconded bool // a cell is also written as no member's would be
	like     int  // numbers above numbers and so on, and values that come again
	units    int
}

func (s signs) isHeader() bool {
	return s.named || s.unlike > 2*s.like && (s.unlike > 1 || s.seconded)
}

func (s signs) isMember() bool { return s.like > 0 && s.unlike == 0 && !s.named }

// signsOf compares row i with the rows below, but for those that repeat it.
func (s sample) signsOf(i int) (found signs) {
	o := s[i]
	repeats := func(other outline) bool { return sameCells(o.cells, other.cells) }
	below := slices.DeleteFunc(slices.Clone(s[i+1:]), func(other outline) bool { return other.comment || repeats(other) })
	first, years, headings := slices.IndexFunc(o.cells, isFilled), 0, 0
	isSure, saysName := false, false
	for column, k := range o.kinds {
		cell, isName := o.cells[column], column == first
		c := below.column(column, cell)
		switch {
		case k == blank, o.filled == 1 && remarkWords.has(strings.ToLower(cell)):
			continue
		case k == heading && (!c.has || namesMembers(cell)) && 4*c.counts[heading] <= max(c.filled, 4):
			found.unlike++
			headings++
			isSure = isSure || c.isSurelyHeadedBy(cell, isName)
			saysName = saysName || isName && namesMembers(cell) && !mayBeValue(cell)
		case isYear(cell) && !c.hasYear:
			years++
		case k == address || c.has || k == code && c.hasStem || k >= number && 2*c.counts[k] > c.filled:
			found.like++
		case k != number && !c.isText() && 10*c.counts[k] <= c.filled && !slices.Contains(o.cells[:column], cell):
			found.unlike++
			// Control may stand above T1 and T2, but then its other cells are like theirs.
			isOnlyText := isName && k == words && c.counts[words] == 0 && (c.counts[code] == 0 || o.filled > 1 && cell != strings.ToUpper(cell))
			found.seconded = found.seconded || isOnlyText || k == date || readsAsMeasure(cell)
			if isUnit(cell) {
				found.units++
			}
		}
		found.seconded = found.seconded || k < address && c.differsInStyle(cell, isName)
	}
	again := slices.IndexFunc(s[i+1:], repeats)
	if o.filled == 1 && found.unlike > 0 && !saysName && (again == 0 || again > 0 && headings == 0) {
		return signs{} // it may as well be a value that comes again
	}
	if years > 1 { // one alone may be an amount
		found.unlike += years
	}
	if i == 0 && countsUp(o.cells) {
		found.unlike++
	}
	if found.unlike > 0 && o.fullName >= 0 && below.hasFullNames(o.fullName) {
		found.like++
	}
	found.named = o.asked || saysName || headings > max(1, found.like) || isSure && (found.unlike > found.like || countsUp(o.cells))
	return found
}

// A census counts the filled cells of a column.
type census struct {
	counts                [kinds]int
	filled                int
	lower, upper          int // those that start in each case
	fullNames             int
	has, hasStem, hasYear bool
}

// column also looks for the given cell.
func (s sample) column(column int, cell string) (c census) {
	for _, o := range s {
		if column >= len(o.kinds) || o.kinds[column] == blank {
			continue
		}
		other := o.cells[column]
		c.counts[o.kinds[column]]++
		c.filled++
		if startsWith(other, unicode.IsLower) {
			c.lower++
		} else if startsWith(other, unicode.IsUpper) {
			c.upper++
		}
		if o.fullName == column {
			c.fullNames++
		}
		c.has = c.has || other == cell
		c.hasStem = c.hasStem || o.kinds[column] == code && strings.EqualFold(stem(other), stem(cell))
		c.hasYear = c.hasYear || isYear(other)
	}
	return c
}

func (c census) isText() bool { return 2*(c.counts[words]+c.counts[heading]) >= c.filled }

// isSurelyHeadedBy reports whether the usual name of a column can be no cell of this one.
// Price may be a surname, and Teacher a role, even above the pupils' ages.
func (c census) isSurelyHeadedBy(cell string, isName bool) bool {
	if !c.isText() {
		return isName || !namesPeople(cell)
	}
	return !mayBeValue(cell) && (namesMembers(cell) || isName && saysWhatRowsAre(cell))
}

// differsInStyle reports whether a text starts in another case than all of its column, or
// is one word in the place of a full name.
func (c census) differsInStyle(cell string, isName bool) bool {
	isOtherCase := c.upper == c.filled && startsWith(cell, unicode.IsLower) || c.lower == c.filled && startsWith(cell, unicode.IsUpper)
	return c.filled > 1 && (isOtherCase || isName && 10*c.fullNames >= 9*c.filled && !strings.Contains(cell, " "))
}
