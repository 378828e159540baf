package table

import (
	"slices"
	"strings"
	"unicode"
)

// A sign is what a cell says about its row, by comparison with the column below it.
type sign uint8

const (
	noSign   sign = iota // such as a word above words
	ofMember             // a number above numbers and so on, or a value that comes again
	ofEither             // a remark or a role beside a name, or 100m above times
	ofHeader             // text above numbers, or a usual name of a column that a member might bear
	sureName             // a name that no cell of the column could be, such as Age above numbers
	signKinds
)

// signs count those of a row. One sign of a header is too few unless it is sure, since
// "Ann, Injured" may stand above "Bob, 12".
type signs struct {
	member, either, header int  // the last counts the sure names too
	named                  bool // its usual names of columns outweigh the rest
	units                  int
}

func (s signs) isHeader() bool { return s.named || s.header > max(1, 2*s.member) }
func (s signs) isMember() bool { return s.member > 0 && s.header+s.either == 0 && !s.named }

// signsOf compares row i with the rows below, but for those that repeat it.
func (s sample) signsOf(i int) (all signs) {
	o := s[i]
	repeats := func(other outline) bool { return sameCells(o.cells, other.cells) }
	below := slices.DeleteFunc(slices.Clone(s[i+1:]), func(other outline) bool { return other.comment || repeats(other) })
	var count [signKinds]int
	name, headings, otherStyle := slices.IndexFunc(o.cells, isFilled), 0, false
	for column, cell := range o.cells {
		c := below.column(column, cell)
		found := o.signOf(column, name, c)
		count[found]++
		if found >= ofHeader && o.kinds[column] == heading {
			headings++
		}
		if found >= ofEither && isUnit(cell) {
			all.units++
		}
		otherStyle = otherStyle || found != ofEither && o.kinds[column].isText() && c.differsInStyle(cell, column == name)
	}
	all.member, all.either, all.header = count[ofMember], count[ofEither], count[ofHeader]+count[sureName]
	if i == 0 && countsUp(o.cells) {
		all.member, all.either = 0, all.either+1
	}
	// The way in which a row is written only tips the scales.
	if all.header > 0 && otherStyle {
		all.header++
	}
	if all.header > 0 && o.fullName >= 0 && below.hasFullNames(o.fullName) {
		all.member++
	}
	saysName := name >= 0 && o.kinds[name] == heading && namesMembers(o.cells[name]) && !mayBeValue(o.cells[name])
	again := slices.IndexFunc(s[i+1:], repeats)
	mayBeValueTwice := o.filled == 1 && !saysName && (again == 0 || again > 0 && headings == 0)
	if all.header > 0 && mayBeValueTwice {
		return signs{}
	}
	sureNameWins := count[sureName] > 0 && (saysName || all.header > all.member)
	all.named = o.asked || sureNameWins || headings > max(1, all.member)
	return all
}

// signOf judges a cell, given the place of the row's name and the column below.
func (o outline) signOf(column, name int, c census) sign {
	cell, k, isName := o.cells[column], o.kinds[column], column == name
	isHeading := k == heading && (!c.has || namesMembers(cell)) && 4*c.counts[heading] <= max(c.filled, 4)
	mayDescribeName := !isName && name >= 0 && o.kinds[name] == words && (isRole(cell) || mayBeValue(cell) && c.isText() || isRemark(cell, o.cells[name]))
	isOnlyYear := isYear(cell) && !c.hasYear
	hasOnlyUnit := k == number && hasLetter(cell) && c.lettered == 0 && c.filled > 0
	headsFigures := isName && o.hasNoOtherName(column) && c.counts[number]+c.counts[date]+c.counts[address] == c.filled
	switch {
	case k == blank, o.filled == 1 && remarkWords.has(strings.ToLower(cell)):
		return noSign
	case isHeading && c.isSurelyHeadedBy(cell, isName):
		return sureName
	case isHeading && mayDescribeName:
		return ofEither
	case isHeading, isOnlyYear && slices.ContainsFunc(slices.Concat(o.cells[:column], o.cells[column+1:]), isYear):
		return ofHeader
	case isOnlyYear, hasOnlyUnit:
		return ofEither
	case k == address || c.has || k == code && c.hasStem || k.isFigure() && 2*c.counts[k] > c.filled:
		return ofMember
	case k == number || c.isText() || 10*c.counts[k] > c.filled:
		return noSign
	case headsFigures:
		return sureName
	case mayDescribeName || mayBeValue(cell) || slices.Contains(o.cells[:column], cell):
		return ofEither
	}
	return ofHeader
}

// hasNoOtherName reports whether a row that starts with text above numbers can be no member who
// lacks a number, as "New, Ann" is. The text is No, or "Quiz 1" beside an empty corner, or a word
// with only lower case after it.
func (o outline) hasNoOtherName(first int) bool {
	mayBeName := func(cell string) bool { return hasLetter(cell) && !startsWith(cell, unicode.IsLower) }
	mayHead := o.kinds[first] == words || o.kinds[first] == code && first > 0
	return strings.EqualFold(o.cells[first], "no") || mayHead && !slices.ContainsFunc(o.cells[first+1:], mayBeName)
}

// isRemark reports whether a cell is written unlike the name beside it, as "ill" and "DNF"
// are beside Ann. The cells of a header are mostly written alike.
func isRemark(cell, name string) bool {
	if !startsWith(name, unicode.IsUpper) || strings.Contains(cell, "_") {
		return false
	}
	isInitials := len(cell) <= 3 && cell == strings.ToUpper(cell) && startsWith(cell, unicode.IsUpper) && !hasDigit(cell)
	return startsWith(cell, unicode.IsLower) || isInitials && name != strings.ToUpper(name)
}

// A census counts the filled cells of a column.
type census struct {
	counts       [kinds]int
	filled       int
	lettered     int // those that have a letter
	lower, upper int // those that start in each case
	fullNames    int
	hasYear      bool
	// has and hasStem say that a given cell is among them, or a code that starts like it.
	has, hasStem bool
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
		if hasLetter(other) {
			c.lettered++
		}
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

func (c census) isText() bool      { return 2*(c.counts[words]+c.counts[heading]) >= c.filled }
func (c census) isFullNames() bool { return 2*c.fullNames > c.filled }

// isSurelyHeadedBy reports whether the usual name of a column can be no cell of this one.
// Price may be a surname, and Teacher a role, even above the pupils' ages.
func (c census) isSurelyHeadedBy(cell string, isName bool) bool {
	if !c.isText() {
		return isName || !isRole(cell)
	}
	return !mayBeValue(cell) && (namesMembers(cell) || isName && saysWhatRowsAre(cell))
}

// differsInStyle reports whether a word starts in another case than all of its column, or
// stands in the place of a full name.
func (c census) differsInStyle(cell string, isName bool) bool {
	isOtherCase := c.upper == c.filled && startsWith(cell, unicode.IsLower) || c.lower == c.filled && c.isText() && startsWith(cell, unicode.IsUpper)
	return c.filled > 1 && !strings.Contains(cell, " ") && (isOtherCase || isName && c.isFullNames())
}
