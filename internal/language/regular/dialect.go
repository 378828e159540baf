package regular

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/lazy"
	"github.com/randgen-go/randgen/internal/base/runes"
	"github.com/randgen-go/randgen/internal/text/lexeme"
)

// Go's parser takes as plain text much that is syntax to other engines. Whoever brings
// a pattern from one of those would get wrong words, so such text is refused here.

// checkDialect refuses an expression that has another meaning elsewhere. A symbol that
// the alphabet lists is a character.
func checkDialect(expression string, lexemes []lexeme.Lexeme, alphabet []rune) error {
	if literalOfJavaScript().MatchString(expression) && isDelimited(lexemes) && !slices.Contains(alphabet, '/') {
		return ambiguous(expression, `the slashes may enclose the pattern or be characters; leave them out, with (?i) in front for a flag, or write the first as \/`)
	}
	isGreek := strings.ContainsFunc(expression, func(c rune) bool { return unicode.Is(unicode.Greek, c) && symbols[c] == "" })
	hasWordEnd := slices.ContainsFunc(lexemes, func(l lexeme.Lexeme) bool { return l.Text == `\>` })
	at := 0
	for i, l := range lexemes {
		var err error
		switch meaning := symbols[l.First]; {
		case isSurrogate(l):
			err = ambiguous(l.Text, `this is half of a UTF-16 pair, and words have whole code points; write those, as in [\u{1F300}-\u{1F3FF}]`)
		case l.Kind == lexeme.Brackets:
			err = checkBrackets(l, lexemes[i+1:])
		case l.Text == `\<` && hasWordEnd:
			err = ambiguous(l.Text, `some engines read the start of a word; write \b for that, or < for the character`)
		case l.Text == "{" && i > 0 && isRepeatable(lexemes[i-1]):
			err = checkBrace(expression[at:])
		case meaning != "" && l.Text == string(l.First) && !slices.Contains(alphabet, l.First) && (!isGreek || !unicode.IsLetter(l.First)):
			err = ambiguous(l.Text, "textbooks mean %s; write [%s] for the character", meaning, l.Text)
		}
		if err != nil {
			return err
		}
		at += len(l.Text)
	}
	return nil
}

func ambiguous(text, format string, args ...any) error {
	return fmt.Errorf("%w: in the pattern at %#.40q: %s", randgen.ErrInvalid, text, fmt.Sprintf(format, args...))
}

const emptyWord = "the empty word, which is written (), as in (a|())b"

// symbols has the notation of textbooks.
var symbols = map[rune]string{
	'ε': emptyWord, 'ϵ': emptyWord, 'ɛ': emptyWord, 'λ': emptyWord, 'Λ': emptyWord,
	'∅': `no word, which is written [^\s\S]`, 'Σ': `any letter, which is written "."`, '∪': "a choice, which is written |",
}

var (
	literalOfJavaScript = lazy.Regexp(`^/[^*+?].*/[dgimsuvxy]{0,5}$`)
	looseCount          = lazy.Regexp(`^\{ *(\d*) *(?:(,) *(\d*) *)?\}`)
	bareClassName       = lazy.Regexp(`^\[(\^?):(\^?(?:alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|word|xdigit)):\]$`)
)

// isDelimited reports whether just two slashes stand bare, as they do in /a\/b/i and not
// in the path /a/b/.
func isDelimited(lexemes []lexeme.Lexeme) bool {
	slashes := 0
	for _, l := range lexemes {
		if l.Text == "/" {
			slashes++
		}
	}
	return slashes == 2
}

func isRepeatable(l lexeme.Lexeme) bool {
	return l.Kind == lexeme.Characters || l.Kind == lexeme.Class || l.Kind == lexeme.Brackets || l.Text == ")"
}

// checkBrace refuses {,2} and {1, 2}, which are counts in Python or Perl.
func checkBrace(text string) error {
	parts := looseCount().FindStringSubmatch(text)
	if parts == nil || parts[1]+parts[2] == "" {
		return nil
	}
	if parts[1] == "" {
		parts[1] = "0"
	}
	return ambiguous(parts[0], `some engines read a count, and others text; write {%s} for the count, or \{ for the text`, strings.Join(parts[1:], ""))
}

// checkBrackets refuses the operations on sets of Java, .NET, Rust and JavaScript.
func checkBrackets(l lexeme.Lexeme, after []lexeme.Lexeme) error {
	const operations = `write (?![qr])[p-t] for a difference, (?=[a-m])[h-z] for an intersection and [a-dm-p] for a union, or %s for the character`
	if name := bareClassName().FindStringSubmatch(l.Text); name != nil {
		return ambiguous(l.Text, `a named class needs brackets round it; write [%s[:%s:]], or \: for the characters`, name[1], name[2])
	}
	for i, item := range l.Items {
		isLast := i == len(l.Items)-1
		opens := strings.HasSuffix(item.Text, "[") && !strings.HasSuffix(item.Text, `\[`)
		switch {
		case i > 0 && i+2 < len(l.Items) && item.Text == "&" && l.Items[i+1].Text == "&":
			return ambiguous(l.Text, "some engines read && as an operation; "+operations, `\&`)
		case i > 0 && strings.HasPrefix(item.Text, "--") && len(item.Text) > 2:
			return ambiguous(l.Text, "some engines read -- as an operation; "+operations, `\-`)
		case opens && !isLast && closesAgain(after):
			return ambiguous(l.Text, "some engines read a class within the class; "+operations, `\[`)
		case opens && i > 1 && strings.HasPrefix(l.Text, "[^]"):
			return ambiguous(l.Text, `JavaScript reads [^] as any character; write [\s\S] for that, or [^\] for a class without the bracket`)
		}
	}
	return nil
}

// closesAgain reports whether lexemes could be the rest of a class, up to a bare ].
func closesAgain(lexemes []lexeme.Lexeme) bool {
	const reach = 100 // so that the search is not quadratic
	for _, l := range lexemes[:min(len(lexemes), reach)] {
		if l.Text == "]" {
			return true
		}
		if l.Kind != lexeme.Characters && l.Kind != lexeme.Class && l.Kind != lexeme.Brackets || l.Text == `\[` {
			return false
		}
	}
	return false
}

// rangesOf returns the items of brackets, or else the lexeme itself.
func rangesOf(l lexeme.Lexeme) []lexeme.Lexeme {
	if l.Kind == lexeme.Brackets && !l.Negated {
		return l.Items
	}
	return []lexeme.Lexeme{l}
}

// isWithin reports whether a lexeme stands only for characters from first to last.
func isWithin(l lexeme.Lexeme, first, last rune) bool {
	return !slices.ContainsFunc(rangesOf(l), func(r lexeme.Lexeme) bool { return r.First < first || r.Last > last })
}

func isSurrogate(l lexeme.Lexeme) bool { return isWithin(l, 0xD800, 0xDFFF) }

// joinSurrogates makes one class of each pair such as \ud83c[\udf00-\udfff], by which
// JavaScript names the characters beyond U+FFFF.
func joinSurrogates(lexemes []lexeme.Lexeme) (joined []lexeme.Lexeme) {
	room := 1 << 15 // for ranges, of which a short pair can make a thousand
	for ; len(lexemes) > 0; lexemes = lexemes[1:] {
		l := lexemes[0]
		isPair := len(lexemes) > 1 && isWithin(l, 0xD800, 0xDBFF) && isWithin(lexemes[1], 0xDC00, 0xDFFF)
		isRepeated := len(lexemes) > 2 && (lexemes[2].Kind == lexeme.Repeat || strings.Trim(lexemes[2].Text, "*+?") == "")
		if !isPair || isRepeated {
			joined = append(joined, l)
			continue
		}
		highs, lows := spansOf(l), spansOf(lexemes[1])
		var spans []runes.Range
		for _, high := range highs {
			for c := high.First; c <= high.Last && len(spans) <= room; c++ {
				for _, low := range lows {
					spans = append(spans, runes.Range{First: utf16.DecodeRune(c, low.First), Last: utf16.DecodeRune(c, low.Last)})
				}
			}
		}
		room -= len(spans)
		if room >= 0 && len(spans) > 0 { // or else it is refused as a half
			text := l.Text + lexemes[1].Text
			l, lexemes = lexeme.Split(spell(runes.Joined(spans)))[0], lexemes[1:]
			l.Text = text
		}
		joined = append(joined, l)
	}
	return joined
}

func spansOf(l lexeme.Lexeme) runes.Set {
	var spans []runes.Range
	for _, r := range rangesOf(l) {
		spans = append(spans, runes.Range{First: r.First, Last: r.Last})
	}
	return runes.Joined(spans)
}

// checkAnchors refuses a pattern such as ^x-, where it is to judge words. Its anchor
// shows that it was written for a search, which accepts many words that it does not
// match whole. If dotsReach, no word has a line end, so ".*" does an anchor's work.
func checkAnchors(expression string, tree *syntax.Regexp, dotsReach bool) error {
	if !hasAnchor(tree) || reaches(tree, true, dotsReach) && reaches(tree, false, dotsReach) {
		return nil
	}
	return fmt.Errorf("%w: %#.40q is anchored only in part, so which words fail it depends on how it is used; "+
		"give --search if it may match any part of a word, as in JSON Schema and grep, or --whole if it must match all (in Go, pattern.Search or pattern.Whole)",
		randgen.ErrInvalid, expression)
}

func hasAnchor(tree *syntax.Regexp) bool {
	switch tree.Op {
	case syntax.OpBeginText, syntax.OpBeginLine, syntax.OpEndText, syntax.OpEndLine:
		return true
	}
	return slices.ContainsFunc(tree.Sub, hasAnchor)
}

// reaches reports whether every match can be taken to begin where the word does or, if
// not atStart, to end where it does.
func reaches(tree *syntax.Regexp, atStart, dotsReach bool) bool {
	switch tree.Op {
	case syntax.OpBeginText, syntax.OpBeginLine:
		return atStart
	case syntax.OpEndText, syntax.OpEndLine:
		return !atStart
	case syntax.OpAlternate:
		return !slices.ContainsFunc(tree.Sub, func(sub *syntax.Regexp) bool { return !reaches(sub, atStart, dotsReach) })
	case syntax.OpConcat:
		outermost := len(tree.Sub) - 1
		if atStart {
			outermost = 0
		}
		for i, sub := range tree.Sub {
			if reaches(sub, atStart, dotsReach && i == outermost) {
				return true
			}
		}
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		least, most := counts(tree)
		return dotsReach && most < 0 && isDot(tree.Sub[0]) || least > 0 && reaches(tree.Sub[0], atStart, dotsReach)
	}
	return false
}

func isDot(tree *syntax.Regexp) bool {
	return tree.Op == syntax.OpCharClass && slices.Equal(fromPairs(tree.Rune).Intersect(withinLine), withinLine)
}

// anywhere returns the tree of the words of which some part matches.
func (c *compiler) anywhere(tree *syntax.Regexp, s scope) *syntax.Regexp {
	character := &syntax.Regexp{Op: syntax.OpCharClass, Rune: toPairs(everything)}
	if s == inWord {
		c.negations = append(c.negations, negation{class: character})
	}
	text := &syntax.Regexp{Op: syntax.OpStar, Sub: []*syntax.Regexp{character}}
	return &syntax.Regexp{Op: syntax.OpConcat, Sub: []*syntax.Regexp{text, tree, text}}
}
