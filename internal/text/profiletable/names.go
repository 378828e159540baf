package profiletable

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/randgen-go/randgen/internal/text/table"
)

// columns says where a row's numbers stand. Without a header they are the only two.
type columns struct{ size, count, sample, width int }

const absent = -1

var (
	sizeFirst  = columns{size: 0, count: 1, sample: absent, width: 2}
	countFirst = columns{size: 1, count: 0, sample: absent, width: 2}
)

func (c columns) fits(cells int) bool {
	return max(c.size, c.count, c.sample) < cells && cells <= c.width
}

// things are what a profile counts.
const things = `(block|group|team|class|cluster|part|preimage|set|value)`

var (
	// sizeName and countName match a cell that can be nothing but the name of that column.
	sizeName  = compileOnUse(`(?i)^(sizes|(\pL+[ _-]?)?size|size[ _](of[ _]|\().*)$`)
	countName = regexp.MustCompile(`(?i)^(counts?|number|freq|frequency|multiplicity|(number|count)[ _]of[ _]` + things + `e?s|(n|` + things + `)[ _]?count)$`)
	// thingsName matches the heading of the counts in "# of groups,size".
	thingsName = regexp.MustCompile(`(?i)^(of )?` + things + `e?s$`)
	// phrase matches the two words of a title such as "Block size" or "Count table".
	phrase = compileOnUse(`(?i)^((` + things + `|by|per|the|each|sample|partition|profile) sizes?|\pL+[^s] sizes|` +
		`\pL+ (table|data|list|distribution|profile|summary|results?|only))$`)
	qualifier  = regexp.MustCompile(`(?i)^(by|per|the|each|any|one) `)
	label      = regexp.MustCompile(`(?i)^(sample|value|id|index|name)$`)
	notCounted = strings.NewReplacer("countr", "", "county", "", "account", "", "discount", "")
)

// compileOnUse is for patterns that fold the case of all letters. Compiling them
// would add a millisecond to the start of every program.
func compileOnUse(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// fullHeader recognises a row that names the columns of sizes and of counts.
func fullHeader(cells []string, s table.Separator) (columns, bool) {
	c := columns{size: findColumn(cells, nil, "size"), width: len(cells)}
	if c.size == absent {
		return c, false
	}
	if c.sample = absent; c.width > 2 {
		c.sample = findColumn(cells, []int{c.size}, "sample")
	}
	c.count = findColumn(cells, []int{c.size, c.sample}, "count", "number", "frequency", "multiplicity")
	hasNumber := slices.ContainsFunc(cells, func(cell string) bool { return cell != "" && unicode.IsDigit(rune(cell[0])) })
	return c, c.count != absent && (!hasNumber || isExact(cells, c, s))
}

// isExact reports whether a header could not be a title.
func isExact(cells []string, c columns, s table.Separator) bool {
	return s != table.Blanks && sizeName().MatchString(strings.TrimSpace(cells[c.size])) && countName.MatchString(strings.TrimSpace(cells[c.count]))
}

// findColumn returns the shortest cell but the taken ones that has a name in it,
// trying the names in order.
func findColumn(cells []string, taken []int, names ...string) int {
	found := absent
	for _, name := range names {
		for i, cell := range cells {
			if !slices.Contains(taken, i) && (found == absent || len(cell) < len(cells[found])) && strings.Contains(notCounted.Replace(strings.ToLower(cell)), name) {
				found = i
			}
		}
		if found != absent {
			break
		}
	}
	return found
}

// halfHeader recognises a row in which one name settles the order of two columns.
func halfHeader(cells []string, s table.Separator) (columns, bool) {
	if len(cells) < 2 || s == table.Blanks && (len(cells) > 2 || phrase().MatchString(cells[0]+" "+cells[1])) {
		return columns{}, false
	}
	if slices.ContainsFunc(cells[:2], func(cell string) bool { return cell == "" || unicode.IsDigit(rune(cell[0])) }) {
		return columns{}, false
	}
	isSize := func(cell string) bool { return sizeName().MatchString(cell) && !qualifier.MatchString(cell) }
	forward, backward := isSize(cells[0]) || countName.MatchString(cells[1]), isSize(cells[1]) || countName.MatchString(cells[0])
	if backward {
		return countFirst, !forward
	}
	return sizeFirst, forward
}

// isCommentedHeader recognises "# count size", as NumPy writes a header. With the
// size first, such a comment would change nothing.
func isCommentedHeader(cells []string) bool {
	return len(cells) == 2 && sizeName().MatchString(cells[1]) && (countName.MatchString(cells[0]) || thingsName.MatchString(cells[0]))
}

var word = regexp.MustCompile(`\pL{3}|=`)

// isTitle tells words above a table without a header from a first row with a
// slip in it, which must not be skipped. A title has no digit, or has a word and
// nothing like the two columns of a row.
func isTitle(cells []string) bool {
	line := strings.Join(cells, " ")
	if !strings.ContainsFunc(line, unicode.IsDigit) {
		return true
	}
	if last := len(cells) - 1; last > 0 {
		startsLikeRow := isNumber(cells[0]) && (last == 1 || !word.MatchString(cells[1]) || isNumber(cells[last]))
		if startsLikeRow || isNumber(cells[last]) && (last == 1 || isNumber(cells[last-1])) {
			return false
		}
	}
	return word.MatchString(line)
}
