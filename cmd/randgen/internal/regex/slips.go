package regex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/lexeme"
	"github.com/randgen-go/randgen/pattern"
)

// WarnOfSyntax warns of what is syntax elsewhere, and a character in the pattern of a flag.
func WarnOfSyntax(flag, expression string, letters []string) {
	if len(expression) > 2 && expression[0] == '/' && strings.HasSuffix(strings.TrimRight(expression[1:], "gimsu"), "/") && strings.ContainsAny(expression, "^$") {
		usage.Warn("%s takes the slashes of %.40s as characters", flag, expression)
	}
	lexemes := lexeme.Split(expression)
	if i := slices.IndexFunc(lexemes, isSurrogate); i >= 0 {
		usage.Warn(`%s matches whole code points, so no word has %.40s, which is half of a UTF-16 pair; write whole ones, as in [\u{1F300}-\u{1F3FF}]`, flag, lexemes[i].Text)
	}
	const epsilons = "εϵɛλ"
	if strings.ContainsFunc(expression, func(c rune) bool { return unicode.Is(unicode.Greek, c) && !strings.ContainsRune(epsilons, c) }) {
		return // the words are Greek
	}
	for _, l := range lexemes {
		if l.Text == string(l.First) && strings.Contains(epsilons, l.Text) && !slices.Contains(letters, l.Text) {
			usage.Warn("%s takes %s as a character; the empty word is written (), as in (a|()) or a?", flag, l.Text)
		}
	}
}

// isSurrogate reports whether a lexeme stands for surrogates alone, as both do in
// JavaScript's \ud83c[\udf00-\udfff].
func isSurrogate(l lexeme.Lexeme) bool {
	if l.Kind == lexeme.Brackets {
		return !l.Negated && !slices.ContainsFunc(l.Items, func(item lexeme.Lexeme) bool { return !isSurrogate(item) })
	}
	return utf16.IsSurrogate(l.First) && utf16.IsSurrogate(l.Last)
}

// warnOfLostCharacters warns of the é in [é\W], which the negation takes away.
func warnOfLostCharacters(expression string, p *pattern.Pattern) {
	ranges := p.Ranges()
	for _, l := range lexeme.Split(expression) {
		if l.Kind == lexeme.Lookahead {
			return // whose classes are not narrowed
		}
		if !l.Negated || strings.HasPrefix(l.Text, "[^") {
			continue
		}
		for _, item := range l.Items {
			if item.Kind == lexeme.Characters && !holdsAny(ranges, item.First, item.Last) {
				usage.Warn("%.40s holds a negation, so it ranges over printable ASCII or the alphabet and has no %s; (...|[%[2]s]) adds that", l.Text, item.Text)
				return
			}
		}
	}
}

// holdsAny reports whether one of the ranges has a character from first to last.
func holdsAny(ranges []pattern.Range, first, last rune) bool {
	i, _ := slices.BinarySearchFunc(ranges, first, func(r pattern.Range, c rune) int { return int(r.Last - c) })
	return i < len(ranges) && ranges[i].First <= last
}

// items returns the lexemes of an expression, with those between brackets in their place.
func items(expression string) (items []lexeme.Lexeme) {
	for _, l := range lexeme.Split(expression) {
		if items = append(items, l.Items...); l.Kind != lexeme.Brackets {
			items = append(items, l)
		}
	}
	return items
}

// WarnOfBytes warns if a pattern or class has an escape such as \x89, and the words
// have that as a code point.
func WarnOfBytes(text string, ranges []pattern.Range) {
	for _, l := range items(text) {
		for _, c := range []rune{l.First, l.Last} {
			isByte := strings.Contains(strings.ToLower(l.Text), fmt.Sprintf(`\x%x`, c)) || strings.Contains(l.Text, fmt.Sprintf(`\%o`, c))
			if c > unicode.MaxASCII && c <= 0xFF && isByte && holdsAny(ranges, c, c) {
				usage.Warn(`\x%x is the character %U, which is written as the bytes % x; --bytes makes it one byte, and \u%04[1]x says that the character is meant`, c, c, string(c))
				return
			}
		}
	}
}

// WarnOfCases warns if (?i) has brought in one of the two cases of ASCII letters that
// are not ASCII.
func WarnOfCases(expression string, ranges []pattern.Range) {
	items := items(expression)
	if !slices.ContainsFunc(items, func(l lexeme.Lexeme) bool {
		set, _, _ := strings.Cut(l.Text, "-")
		return l.Kind == lexeme.Flags && strings.Contains(set, "i")
	}) {
		return
	}
	var strays []string
	for _, c := range "\u017F\u212A" {
		names := func(l lexeme.Lexeme) bool {
			return l.First <= c && c <= l.Last || l.Kind == lexeme.Class && strings.HasPrefix(l.Text, `\p`)
		}
		if holdsAny(ranges, c, c) && !slices.ContainsFunc(items, names) {
			strays = append(strays, fmt.Sprintf("%c (%[1]U)", c))
		}
	}
	if strays != nil {
		usage.Warn("under (?i) the words may hold %s, which many engines do not match; --ascii keeps to ASCII", strings.Join(strays, " and "))
	}
}

// WarnOfClass warns of a --class that was probably meant to be another.
func WarnOfClass(class string) {
	name := strings.TrimSuffix(strings.ToLower(strings.Trim(class, "[:]")), "s")
	if spelling := spellingOf(name); spelling != "" {
		usage.Warn("--class takes %s as its characters, not as a name; write %s", class, spelling)
	} else if strings.HasPrefix(class, "[") && strings.HasSuffix(class, "]") && strings.ContainsAny(class, "-:") {
		usage.Warn("--class takes the brackets of %s as characters; a range needs none", class)
	}
}

// spellingOf returns the class that goes by a name in other tools, or "".
func spellingOf(name string) string {
	switch name {
	case "digit", "number", "numeric", "num":
		return "0-9"
	case "lower", "lowercase", "ascii_lowercase":
		return "a-z"
	case "upper", "uppercase", "ascii_uppercase", "capital":
		return "A-Z"
	case "alpha", "letter", "ascii_letter":
		return "a-zA-Z"
	case "alnum", "alphanumeric":
		return "a-zA-Z0-9"
	case "xdigit", "hex", "hexdigit":
		return "0-9a-fA-F"
	case "punct", "punctuation", "symbol", "special":
		return "'!-/:-@[-`{-~'"
	case "space", "whitespace", "blank":
		return `' \t'`
	case "word":
		return `'\w'`
	case "print", "printable", "ascii":
		return "' -~'"
	case "graph":
		return "'!-~'"
	}
	return ""
}
