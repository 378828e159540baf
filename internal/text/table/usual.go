package table

import (
	"slices"
	"strings"
	"unicode"
)

// usual says what most members at the top of a sheet are like, and so finds the rows that are not.
type usual struct {
	filled    int    // cells in a row
	names     census // of the first column
	stem      string // that most names start with, if they are codes
	ofPeople  bool   // most rows have a full name in their first or second column
	spacedOut bool   // an empty row stands between any two members
	hasParts  bool   // a caption stands between an empty row and members, so the first row may be one too
}

// usualOf takes the rows below the header, and the column of their names.
func usualOf(members sample, column, filled int) usual {
	u := usual{filled: filled, names: members.column(column, ""), ofPeople: members.hasFullNames(column) || members.hasFullNames(column+1)}
	u.spacedOut = len(members) > 1 && !slices.ContainsFunc(members[1:], func(o outline) bool { return !o.afterGap })
	stems := map[string]int{}
	for _, o := range members {
		if column < len(o.cells) && o.kinds[column] == code {
			stems[stem(o.cells[column])]++
			if 2*stems[stem(o.cells[column])] > len(members) {
				u.stem = stem(o.cells[column])
			}
		}
	}
	for i := 1; i < len(members)-1 && filled > 1 && !u.hasParts; i++ {
		o := members[i]
		u.hasParts = o.afterGap && !members[i+1].afterGap && o.filled == 1 && column < len(o.cells) && u.isCaption(o.cells[column], true)
	}
	return u
}

// isUsualCode is true of P7 among P1, P2 and so on. Such a row is surely a member.
func (u usual) isUsualCode(cell string) bool { return u.stem != "" && stem(cell) == u.stem }

// isUnlikeNames is true of one word among full names, of a word among codes, of U10 among
// words, and of "Cage 1" among M1 and M2.
func (u usual) isUnlikeNames(cell string) bool {
	switch k := kindOf(cell); {
	case k.isText():
		return !u.names.isText() || u.names.isFullNames() && !strings.Contains(cell, " ") || !startsWith(cell, unicode.IsLetter)
	case k == code && u.stem != "":
		return !u.isUsualCode(cell)
	case k == code:
		return 2*u.names.counts[code] < u.names.filled
	default:
		return k == number && u.names.isText()
	}
}

// isCaption judges the one cell of a row. A label with a colon is a caption. Any other needs two
// signs, since a member too may lack the other cells, follow an empty row or have an odd name.
func (u usual) isCaption(cell string, setApart bool) bool {
	isAlone := u.filled > 1
	if strings.HasSuffix(cell, ":") || isAlone && strings.Contains(cell, ": ") {
		return true
	}
	if u.isUsualCode(cell) {
		return false
	}
	hasCaptionWord := len(cell) <= longCell && slices.ContainsFunc(wordsOf(cell), captionWords.has)
	signs := []bool{isAlone, setApart, hasCaptionWord, u.isUnlikeNames(cell)}
	return len(slices.DeleteFunc(signs, func(holds bool) bool { return !holds })) >= 2
}

// isSummary reports whether a row breaks with its columns, or has numbers that come from those above it.
// A member's may do so by chance, so the more the row looks like a member, the closer the match must be.
func (u usual) isSummary(above *sums, cells []string, amounts []amount, at place) bool {
	const manyMembers = 6
	label := slices.IndexFunc(cells, isFilled)
	isSetApart := at.afterGap || at.afterTotal
	isAtEdge, figures := at.isLast || isSetApart, above.figuresBelowText(cells)
	isWordAmongNumbers := 2*u.names.counts[number] > u.names.filled && kindOf(cells[0]).isText()
	breaksColumns := figures > 0 && (isSetApart || isWordAmongNumbers) || figures > 1 && isAtEdge || isWordAmongNumbers && isSetApart
	if breaksColumns && !u.isUsualCode(cells[label]) {
		return true
	}
	found := above.bestFit(cells, amounts, label)
	switch {
	case found == noMatch && !at.afterTotal:
		return false
	case u.isUnlikeNames(cells[label]):
		return at.afterTotal || found == telling || found == exact && isAtEdge || at.isLast && isSetApart
	case !kindOf(cells[label]).isText():
		return false
	case found == telling:
		return isAtEdge || above.members >= manyMembers && !u.names.isFullNames()
	}
	return found == exact && at.isLast && isSetApart
}
