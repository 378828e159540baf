package regular

import (
	"fmt"
	"regexp/syntax"
	"unicode"

	"github.com/randgen-go/randgen/internal/base/runes"
)

var (
	// scalars holds the code points that UTF-8 can spell: all but the surrogates.
	scalars        = runes.Set{{First: 0, Last: 0xD7FF}, {First: 0xE000, Last: unicode.MaxRune}}
	everything     = runes.Between(0, unicode.MaxRune)
	allBytes       = runes.Between(0, 0xFF)
	ascii          = runes.Between(0, unicode.MaxASCII)
	printableASCII = runes.Between(' ', '~')
)

func setOf(characters []rune) runes.Set {
	spans := make([]runes.Range, len(characters))
	for i, c := range characters {
		spans[i] = runes.Range{First: c, Last: c}
	}
	return runes.Joined(spans)
}

// fromPairs returns the set of a class of regexp/syntax.
func fromPairs(pairs []rune) runes.Set {
	spans := make([]runes.Range, len(pairs)/2)
	for i := range spans {
		spans[i] = runes.Range{First: pairs[2*i], Last: pairs[2*i+1]}
	}
	return runes.Joined(spans)
}

// toPairs is the inverse of fromPairs.
func toPairs(s runes.Set) (pairs []rune) {
	for _, span := range s {
		pairs = append(pairs, span.First, span.Last)
	}
	return pairs
}

// spell writes a set that is not empty as a class.
func spell(s runes.Set) string {
	text := []byte{'['}
	for _, span := range s {
		text = fmt.Appendf(text, `\x{%X}-\x{%X}`, span.First, span.Last)
	}
	return string(text) + "]"
}

// charactersOf returns the set of what the parser makes of a class or a character.
func charactersOf(class *syntax.Regexp) runes.Set {
	switch class.Op {
	case syntax.OpAnyChar:
		return everything
	case syntax.OpAnyCharNotNL:
		return runes.Between('\n', '\n').Complement()
	}
	return fromRunes(class.Rune, class.Flags)
}

// fromRunes reads the Rune of a node or an instruction: one character, or pairs.
func fromRunes(held []rune, flags syntax.Flags) runes.Set {
	switch {
	case len(held) != 1:
		return fromPairs(held)
	case flags&syntax.FoldCase != 0:
		return caseless(held[0])
	}
	return setOf(held)
}

// caseless returns c in each of its cases.
func caseless(c rune) runes.Set {
	cases := []rune{c}
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		cases = append(cases, other)
	}
	return setOf(cases)
}
