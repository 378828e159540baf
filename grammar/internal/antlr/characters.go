package antlr

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/randgen-go/randgen/grammar/internal/form"
	"github.com/randgen-go/randgen/internal/base/runes"
)

var anyCharacter = runes.Set{{First: 0, Last: unicode.MaxRune}}

// character reads the character or the escape that starts a text.
func character(text string, at form.Place) (c rune, rest string, err error) {
	if text[0] != '\\' {
		c, size := utf8.DecodeRuneInString(text)
		return c, text[size:], nil
	}
	c, size := utf8.DecodeRuneInString(text[1:])
	rest = text[1+size:]
	control := strings.IndexRune("nrtbf", c)
	switch {
	case control >= 0:
		return rune("\n\r\t\b\f"[control]), rest, nil
	case c == 'u':
		digits, after := rest[:min(4, len(rest))], rest[min(4, len(rest)):]
		isWhole := len(digits) == 4
		if strings.HasPrefix(rest, "{") {
			digits, after, isWhole = strings.Cut(rest[1:], "}")
		}
		value, err := strconv.ParseUint(digits, 16, 32)
		if err != nil || !isWhole || value > unicode.MaxRune {
			return 0, "", at.Errorf(`%.12s is no character; write \uXXXX, or \u{X...} up to 10FFFF`, text)
		}
		return rune(value), after, nil
	case unicode.IsLetter(c) || unicode.IsDigit(c):
		return 0, "", at.Errorf(`ANTLR has no escape \%c; write the characters, or \\ for a backslash`, c)
	}
	return c, rest, nil
}

// unquote returns the characters of a literal.
func unquote(l lexeme) ([]rune, error) {
	var characters []rune
	for text := l.inner(); text != ""; {
		c, rest, err := character(text, l.Place)
		if err != nil {
			return nil, err
		}
		characters, text = append(characters, c), rest
	}
	if len(characters) == 0 {
		return nil, l.Errorf("a literal may not be empty; write an empty alternative")
	}
	return characters, nil
}

// spellLiteral returns the node that matches a literal.
func spellLiteral(l lexeme, caseless bool) (*form.Node, error) {
	characters, err := unquote(l)
	if err != nil {
		return nil, err
	}
	needsClass := func(c rune) bool {
		return utf16.IsSurrogate(c) || c >= utf8.RuneSelf && (len(characters) == 1 || caseless && unicode.SimpleFold(c) != c)
	}
	if !slices.ContainsFunc(characters, needsClass) {
		return &form.Node{Op: form.Literal, Place: l.Place, Text: string(characters), Caseless: caseless}, nil
	}
	var classes []*form.Node
	for _, c := range characters {
		classes = append(classes, &form.Node{Op: form.Class, Place: l.Place, Set: between(c, c, caseless)})
	}
	return form.Join(form.Sequence, classes...), nil
}

// between returns a range of characters. Like ANTLR, it gives a caseless range a second case
// only if both ends have the same case, and lie as far apart in the other.
func between(first, last rune, caseless bool) runes.Set {
	lower := runes.Range{First: unicode.ToLower(first), Last: unicode.ToLower(last)}
	upper := runes.Range{First: unicode.ToUpper(first), Last: unicode.ToUpper(last)}
	if caseless && (lower.First == first) == (lower.Last == last) && lower.Last-lower.First == upper.Last-upper.First && lower.First <= lower.Last {
		return runes.NewSet(lower, upper)
	}
	return runes.Set{{First: first, Last: last}}
}

// setOf returns the characters of an expression that matches just one.
func setOf(e *expr, caseless bool) (runes.Set, error) {
	switch {
	case e.op == wildcard:
		return anyCharacter, nil
	case e.op == charSet:
		return readSet(e.lexeme, caseless)
	case e.op == literal:
		return readSpan(e.lexeme, e.lexeme, caseless)
	case e.op == span:
		return readSpan(e.items[0].lexeme, e.items[1].lexeme, caseless)
	case e.op == not:
		set, err := setOf(e.items[0], caseless)
		return set.Complement(), err
	case e.op == choice, e.op == sequence && len(e.items) == 1:
		var ranges []runes.Range
		for _, item := range e.items {
			set, err := setOf(item, caseless)
			if err != nil {
				return nil, err
			}
			ranges = append(ranges, set...)
			if len(ranges) > maxParts {
				return nil, e.tooManyParts()
			}
		}
		return runes.NewSet(ranges...), nil
	}
	return nil, e.Errorf("in a lexer rule, ~ takes only characters, ranges and sets; write out %.30q", e.text)
}

func readSpan(first, last lexeme, caseless bool) (runes.Set, error) {
	var ends [2]rune
	for i, l := range []lexeme{first, last} {
		characters, err := unquote(l)
		if err != nil {
			return nil, err
		}
		if len(characters) > 1 {
			return nil, l.Errorf("%.30s must be one character, since it stands in a range or after ~", l.text)
		}
		ends[i] = characters[0]
	}
	if ends[0] > ends[1] {
		return nil, first.Errorf("the range %s..%s runs backwards; swap its ends", first.text, last.text)
	}
	return between(ends[0], ends[1], caseless), nil
}

// readSet reads a set such as [a-z_\p{Nd}].
func readSet(l lexeme, caseless bool) (runes.Set, error) {
	var ranges []runes.Range
	seen := map[string]bool{}
	for text := l.inner(); text != ""; {
		escape, rest, isClosed := "", "", false
		if strings.HasPrefix(text, `\p{`) || strings.HasPrefix(text, `\P{`) {
			escape, rest, isClosed = strings.Cut(text, "}")
		}
		if isClosed {
			set, isKnown := property(escape[3:])
			if !isKnown {
				return nil, l.Errorf("the Unicode property %.60s} is not supported; write its ranges", escape)
			}
			if escape[1] == 'P' {
				set = set.Complement()
			}
			if !seen[escape] {
				ranges, seen[escape] = append(ranges, set...), true
			}
			text = rest
			continue
		}
		first, rest, err := character(text, l.Place)
		last := first
		if err == nil && len(rest) > 1 && rest[0] == '-' {
			last, rest, err = character(rest[1:], l.Place)
		}
		if err != nil {
			return nil, err
		}
		if first > last {
			return nil, l.Errorf(`the range %q-%q runs backwards; swap its ends, or write \- for a hyphen`, first, last)
		}
		ranges, text = append(ranges, between(first, last, caseless)...), rest
	}
	if len(ranges) == 0 {
		return nil, l.Errorf("a set may not be empty")
	}
	return runes.NewSet(ranges...), nil
}

// property returns the characters of a general category, a script or a binary property.
func property(name string) (set runes.Set, isKnown bool) {
	name = looseName(name)
	for _, prefix := range []string{"generalcategory=", "gc=", "script=", "sc="} {
		name = strings.TrimPrefix(name, prefix)
	}
	set, isKnown = properties()[name]
	return set, isKnown
}

var separators = strings.NewReplacer("_", "", "-", "", " ", "")

func looseName(name string) string { return strings.ToLower(separators.Replace(name)) }

var properties = sync.OnceValue(func() map[string]runes.Set {
	sets := map[string]runes.Set{"any": anyCharacter, "ascii": {{First: 0, Last: unicode.MaxASCII}}}
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Scripts, unicode.Properties, unicode.Categories} {
		for name, table := range tables {
			sets[looseName(name)] = runes.SetOf(table)
		}
	}
	for alias, name := range unicode.CategoryAliases {
		sets[looseName(alias)] = sets[looseName(name)]
	}
	union := func(names ...string) runes.Set {
		var ranges []runes.Range
		for _, name := range names {
			ranges = append(ranges, sets[name]...)
		}
		return runes.NewSet(ranges...)
	}
	// These are derived as in annexes 31 and 44 of the Unicode Standard.
	notSyntax := union("patternsyntax", "patternwhitespace").Complement()
	sets["lowercase"] = union("ll", "otherlowercase")
	sets["uppercase"] = union("lu", "otheruppercase")
	sets["alphabetic"] = union("lowercase", "uppercase", "l", "nl", "otheralphabetic")
	sets["math"] = union("sm", "othermath")
	sets["idstart"] = union("l", "nl", "otheridstart").Intersect(notSyntax)
	sets["idcontinue"] = union("idstart", "mn", "mc", "nd", "pc", "otheridcontinue").Intersect(notSyntax)
	sets["xidcontinue"] = without(sets["idcontinue"], unstable)
	sets["xidstart"] = without(sets["idstart"], unstable+"\u0E33\u0EB3\uFF9E\uFF9F")
	for alias, name := range map[string]string{"alpha": "alphabetic", "lower": "lowercase", "upper": "uppercase", "space": "whitespace", "wspace": "whitespace"} {
		sets[alias] = sets[name]
	}
	return sets
})

// unstable holds the characters of identifiers that compatibility normalisation turns into spaces.
const unstable = "\u037A\u309B\u309C\uFC5E\uFC5F\uFC60\uFC61\uFC62\uFC63\uFDFA\uFDFB\uFE70\uFE72\uFE74\uFE76\uFE78\uFE7A\uFE7C\uFE7E"

func without(set runes.Set, characters string) runes.Set {
	var ranges []runes.Range
	for _, c := range characters {
		ranges = append(ranges, runes.Range{First: c, Last: c})
	}
	return set.Intersect(runes.NewSet(ranges...).Complement())
}
