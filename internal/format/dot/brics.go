package dot

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// brics is the dialect of dk.brics.automaton. A label is a character or a range of
// them, and \u0020 is a character too.
type brics struct{ acceptors }

func (g *graph) isBrics() bool {
	if g.parser.name != "Automaton" || g.findNode("initial") == nil {
		return false
	}
	for e, look := range g.eachLook {
		if _, _, ok := bricsRange(look.label); !ok && (look.label != "" || g.ID(e.From) != "initial") {
			return false
		}
	}
	return true
}

func bricsRange(label string) (first, last rune, ok bool) {
	first, rest := bricsCharacter(label)
	last = first
	if after, isRange := strings.CutPrefix(rest, "-"); isRange {
		last, rest = bricsCharacter(after)
	}
	return first, last, rest == "" && 0 <= first && first <= last
}

// bricsCharacter returns the first character of a text, or -1. The library writes
// only ASCII, so ε is no character of its.
func bricsCharacter(text string) (r rune, rest string) {
	const length = len(`\u0020`)
	if len(text) >= length && strings.HasPrefix(text, `\u`) {
		if code, err := strconv.ParseUint(text[2:length], 16, 16); err == nil {
			return rune(code), text[length:]
		}
	}
	if text == "" || text[0] >= utf8.RuneSelf {
		return -1, text
	}
	return rune(text[0]), text[1:]
}

func (d brics) split() [][]string {
	return d.splitEach(func(line int, label string) []string {
		first, last, _ := bricsRange(label)
		switch {
		case utf16.IsSurrogate(first) && utf16.IsSurrogate(last):
			d.Failf(line, "dk.brics.automaton wrote this, and %s is half of a character in Java; characters above U+FFFF are not read from it", label)
		case first <= 0xdfff && last >= 0xd800:
			d.Warnf(line, "dk.brics.automaton wrote this, and %s is read without U+D800 to U+DFFF, which are halves of characters in Java", label)
		}
		return d.appendRange(nil, first, last)
	})
}
