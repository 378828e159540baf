package model

import (
	"strings"
	"unicode"
)

// ListSeparator returns what seems to part several letters in a label, such as the
// comma of "a, b", or "" if it looks like one. Brackets hold a label together.
func ListSeparator(label string) string {
	isItem := func(part string) bool {
		part = strings.TrimSpace(part)
		return part != "" && !strings.ContainsFunc(part, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("()[]{}", r) })
	}
	for _, separator := range []string{",", ";", "|", "+", "/", " "} {
		items, isList := 0, true
		for part := range strings.SplitSeq(label, separator) {
			items, isList = items+1, isList && isItem(part) && (separator == "," || len([]rune(strings.TrimSpace(part))) == 1)
		}
		if isList && items > 1 {
			return separator
		}
	}
	return ""
}
