package dot

import (
	"html"
	"strconv"
	"strings"
	"unicode/utf8"
)

// replaceEscapes replaces each backslash and the byte after it for which replace
// returns true.
func replaceEscapes(text string, replace func(escape byte) (string, bool)) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	var plain strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] != '\\' || i+1 == len(text) {
			plain.WriteByte(text[i])
			continue
		}
		i++
		if meaning, ok := replace(text[i]); ok {
			plain.WriteString(meaning)
		} else {
			plain.WriteString(text[i-1 : i+1])
		}
	}
	return plain.String()
}

// substitute puts the graph's name for \G, and other names for the given escapes.
func (g *graph) substitute(label, escapes string, name func(escape byte) string) string {
	return replaceEscapes(label, func(escape byte) (string, bool) {
		meaning := g.parser.name
		if strings.IndexByte(escapes, escape) >= 0 {
			meaning = name(escape)
		} else if escape != 'G' {
			return "", false
		}
		g.Fail(g.Keep(2 * float64(len(meaning))))
		return meaning, g.Err() == nil
	})
}

// unescape undoes the escapes of a backslash, and puts newline for those that end
// a line. Graphviz defines no others, and they stay.
func unescape(text, newline string) string {
	return replaceEscapes(text, func(escape byte) (string, bool) {
		if escape == '\\' {
			return `\`, true
		}
		return newline, escape == 'n' || escape == 'l' || escape == 'r'
	})
}

// undefinedEscape reports whether a label has an escape that unescape leaves.
func undefinedEscape(label string) (found bool) {
	replaceEscapes(label, func(escape byte) (string, bool) {
		found = found || strings.IndexByte(`\nlr`, escape) < 0
		return "", false
	})
	return found
}

// decodeEntities replaces "&lt;" and "&#60;". Unlike a browser, and so package html,
// Graphviz needs the semicolon and leaves "a&notb" alone.
func decodeEntities(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	const longest = 10
	var plain strings.Builder
	for {
		before, after, found := strings.Cut(text, "&")
		if plain.WriteString(before); !found {
			return plain.String()
		}
		name, _, closed := strings.Cut(after[:min(len(after), longest)], ";")
		if meaning, ok := entity(name); closed && ok {
			text = after[len(name)+1:]
			plain.WriteString(meaning)
		} else {
			text = after
			plain.WriteByte('&')
		}
	}
}

func entity(name string) (meaning string, ok bool) {
	digits, isNumber := strings.CutPrefix(name, "#")
	if !isNumber {
		meaning = html.UnescapeString("&" + name + ";")
		return meaning, !strings.HasSuffix(meaning, ";") && !strings.Contains(name, "&")
	}
	base := 10
	if digits != "" && digits[0]|0x20 == 'x' {
		base, digits = 16, digits[1:]
	}
	code, err := strconv.ParseUint(digits, base, 21)
	return string(rune(code)), err == nil && code != 0 && utf8.ValidRune(rune(code))
}

// shown returns the text that Graphviz draws for a label, with "\n" between its lines.
func (a *attributes) shown() string {
	if a.isMarkup {
		lines, _ := markupLines(a.label)
		return strings.Join(lines, "\n")
	}
	return unescape(decodeEntities(a.label), "\n")
}

// hasLabel reports whether a node shows something other than its identifier.
func (n *node) hasLabel() bool { return n.labelKey != unlabelled && n.label != `\N` }
