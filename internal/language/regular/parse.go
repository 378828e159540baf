package regular

import (
	"cmp"
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/runes"
	"github.com/randgen-go/randgen/internal/text/charset"
	"github.com/randgen-go/randgen/internal/text/lexeme"
)

const maxExpression = 1 << 20

// A marked expression is one that Go's parser takes, with what its tree would not show.
//
// That parser turns [^a] into plain ranges, merges é|. into a dot, and has no
// lookahead. It does leave a group alone, so each such part becomes one. Seeded words
// depend on which other classes it merges, since those make the columns.
type marked struct {
	tree   *syntax.Regexp
	groups []group // by their numbers less 1
}

// A group is what opened a group of the tree, or what it was made for.
type group struct {
	lexeme.Lexeme
	named runes.Set // what brackets name beside a negation, as [é\W] does é
}

// parse marks lookaheads, negations and, for bytes, all that may hold one beyond ASCII.
func parse(expression string, s scope, r *Request, w *work) (m marked, err error) {
	if len(expression) > maxExpression {
		return m, fmt.Errorf("%w: the pattern has over 2^20 bytes", randgen.ErrTooLarge)
	}
	if err := w.spendOnText(expression); err != nil {
		return m, err
	}
	lexemes := joinSurrogates(lexeme.Split(expression))
	if err := checkDialect(expression, lexemes, r.Alphabet); err != nil {
		return m, err
	}
	notBytes := lexeme.CheckBytes(lexemes)
	if r.Bytes && notBytes != nil {
		return m, fmt.Errorf("%w: %w", randgen.ErrInvalid, notBytes)
	}
	// Only where these flags leave it open can a character beyond ASCII come in unasked.
	isOpen := s == inWord && !r.Bytes && !r.ASCII
	parts := make([]string, len(lexemes))
	for i, mode := range modes(lexemes) {
		l := lexemes[i]
		if isOpen && notBytes == nil && !r.Unicode && !mode.inLookahead {
			if err := l.CheckNoByte(); err != nil {
				return m, fmt.Errorf("%w: in the pattern, %w", randgen.ErrInvalid, err)
			}
		}
		if mode.caseless {
			if err := w.spendOnCases(l); err != nil {
				return m, err
			}
		}
		switch {
		case l.Kind == lexeme.Capture || l.Kind == lexeme.Lookahead:
			parts[i], m.groups = inGo(l), append(m.groups, group{Lexeme: l})
		case l.Negated || r.Bytes && mayLeaveASCII(l):
			parts[i], m.groups = "("+l.Go+")", append(m.groups, group{l, namedBesideNegation(l, mode.caseless)})
		case isOpen && mode.caseless:
			parts[i] = withASCIICases(l)
		default:
			parts[i] = l.Go
		}
	}
	if m.tree, err = parseParts(lexemes, parts); err != nil {
		for i, l := range lexemes { // so that the error quotes what the user wrote
			parts[i] = inGo(l)
		}
		_, unmarked := parseParts(lexemes, parts)
		return m, syntaxError(expression, cmp.Or(unmarked, err))
	}
	return m, nil
}

// A mode is what holds where a lexeme stands.
type mode struct{ caseless, inLookahead bool }

func modes(lexemes []lexeme.Lexeme) (modes []mode) {
	var current mode
	var outer []mode
	for _, l := range lexemes {
		modes = append(modes, current)
		if l.Kind == lexeme.Capture || l.Kind == lexeme.Lookahead || l.Kind == lexeme.Flags && strings.HasSuffix(l.Text, ":") {
			outer = append(outer, current)
		}
		switch {
		case l.Kind == lexeme.Lookahead:
			current.inLookahead = true
		case l.Kind == lexeme.Flags:
			on, off, _ := strings.Cut(l.Text, "-")
			current.caseless = (current.caseless || strings.Contains(on, "i")) && !strings.Contains(off, "i")
		case l.Text == ")" && len(outer) > 0:
			current, outer = outer[len(outer)-1], outer[:len(outer)-1]
		}
	}
	return modes
}

// inGo spells a lookahead as a group. It has a name, or a ? after it would be misread.
func inGo(l lexeme.Lexeme) string {
	if l.Kind == lexeme.Lookahead {
		return "(?P<ahead>"
	}
	return l.Go
}

// parseParts runs Go's parser on a spelling of each lexeme.
//
// That refuses counts above 1,000. It then gets {0,1} for each count, which it neither
// merges nor moves, and the true ones are put into the tree.
func parseParts(lexemes []lexeme.Lexeme, parts []string) (*syntax.Regexp, error) {
	tree, err := syntax.Parse(strings.Join(parts, ""), syntax.Perl)
	if cause, ok := errors.AsType[*syntax.Error](err); !ok || cause.Code != syntax.ErrInvalidRepeatSize {
		return tree, err
	}
	var repeats []lexeme.Lexeme
	for i, l := range lexemes {
		if l.Kind == lexeme.Repeat {
			if l.Max >= 0 && l.Max < l.Min {
				return nil, &syntax.Error{Code: syntax.ErrInvalidRepeatSize, Expr: l.Text}
			}
			parts[i], repeats = "{0,1}", append(repeats, l)
		}
	}
	tree, err = syntax.Parse(strings.Join(parts, ""), syntax.Perl)
	if cause, ok := errors.AsType[*syntax.Error](err); ok {
		cause.Expr = strings.ReplaceAll(cause.Expr, "{0,1}", "{...}")
	} else if err == nil {
		restoreCounts(tree, repeats)
	}
	return tree, err
}

// restoreCounts gives the repeats of a tree their counts, and returns those left over.
func restoreCounts(tree *syntax.Regexp, repeats []lexeme.Lexeme) []lexeme.Lexeme {
	for _, sub := range tree.Sub {
		repeats = restoreCounts(sub, repeats)
	}
	if tree.Op != syntax.OpRepeat {
		return repeats
	}
	tree.Min, tree.Max = repeats[0].Min, repeats[0].Max
	return repeats[1:]
}

// foreign names what other dialects have, and Go's calls a bad escape or group.
func foreign(text string) string {
	switch {
	case strings.HasPrefix(text, "(?<=") || strings.HasPrefix(text, "(?<!"):
		return "lookbehind"
	case strings.HasPrefix(text, "(?>"):
		return "atomic groups"
	case strings.HasPrefix(text, "(?P") && !strings.HasPrefix(text, "(?P<"), len(text) == 2 && text[0] == '\\' && strings.ContainsAny(text, "123456789kg"):
		return "backreferences"
	case text == `\G` || text == `\K` || text == `\Z`:
		return `such assertion; it has ^, $, \A, \z, \b and \B`
	}
	return ""
}

func syntaxError(expression string, err error) error {
	cause, ok := errors.AsType[*syntax.Error](err)
	if !ok {
		return err
	}
	kind, at, reason := randgen.ErrInvalid, cause.Expr, cause.Code.String()
	switch cause.Code {
	case syntax.ErrLarge, syntax.ErrNestingDepth:
		kind, at = randgen.ErrTooLarge, expression
	case syntax.ErrMissingParen, syntax.ErrUnexpectedParen:
		at = expression
	case syntax.ErrInvalidRepeatSize:
		reason += "; the lesser count comes first"
	case syntax.ErrInvalidRepeatOp:
		if strings.HasSuffix(at, "+") {
			reason = "Go's syntax has no possessive repeats"
		}
	case syntax.ErrInvalidCharRange:
		if strings.HasPrefix(strings.ToLower(at), `\p`) {
			reason = `Go's syntax has no class of this name; it has categories and scripts, as in \p{Lu} and \p{Greek}`
		}
	case syntax.ErrInvalidUTF8:
		reason += `; a byte is written as in \x89`
	default:
		if name := foreign(at); name != "" {
			reason = "Go's syntax has no " + name
		}
	}
	return fmt.Errorf("%w: in the pattern at %#.40q: %s", kind, at, reason)
}

// parseClass reads one of the classes.
func parseClass(class string, r *Request, w *work) (runes.Set, error) {
	if err := w.spendOnText(class); err != nil {
		return nil, err
	}
	ranges, err := charset.Parse("class", class, r.Bytes)
	spans := make([]runes.Range, len(ranges))
	for i, member := range ranges {
		if member.Cluster != "" {
			return nil, fmt.Errorf(`%w: in the class %.40q, %+.40q is several code points, which a word would part; to allow that, write each as \x{...}`,
				randgen.ErrInvalid, class, member.Cluster)
		}
		spans[i] = runes.Range{First: member.First, Last: member.Last}
	}
	return runes.Joined(spans), err
}

// charactersIn returns the set of a class or a character in Go's syntax. It is empty for
// a mistake, which parsing the whole expression reports.
func charactersIn(class string, flags syntax.Flags) runes.Set {
	tree, err := syntax.Parse(class, syntax.Perl|flags)
	if err != nil {
		return nil
	}
	return charactersOf(tree)
}

// Unicode gives s and k a third case each, which most engines do not match.
const longS, kelvin = '\u017F', '\u212A'

// inEveryCase returns the set of a class under (?i), with no third case that it does not
// name itself. It reports whether Go's set would have one.
func inEveryCase(class string) (characters runes.Set, differs bool) {
	characters = charactersIn(class, syntax.FoldCase)
	for _, c := range []rune{longS, kelvin} {
		if characters.Has(c) && !strings.Contains(class, `\p`) && !charactersIn(class, 0).Has(c) {
			characters, differs = characters.Intersect(runes.Between(c, c).Complement()), true
		}
	}
	return characters, differs
}

// withASCIICases spells a lexeme that stands under (?i) so that it gains no third case.
func withASCIICases(l lexeme.Lexeme) string {
	if quoted, found := strings.CutPrefix(l.Text, `\Q`); found && strings.ContainsAny(quoted, "sSkK") {
		var text strings.Builder
		for _, c := range strings.TrimSuffix(quoted, `\E`) {
			text.WriteString(withASCIICases(lexeme.Item(fmt.Sprintf(`\x{%X}`, c))))
		}
		return text.String()
	}
	if l.Kind == lexeme.Class || l.Kind == lexeme.Brackets || strings.ContainsRune("sSkK", l.First) {
		if characters, differs := inEveryCase(l.Go); differs {
			return "(?-i:" + spell(characters) + ")"
		}
	}
	return l.Go
}

// namedBesideNegation returns the characters of the items that are not negated, in
// brackets such as [é\W]. Classes that together hold everything, as in [\s\S], are a
// way to write "." and name nothing.
func namedBesideNegation(l lexeme.Lexeme, caseless bool) runes.Set {
	if !l.Negated || strings.HasPrefix(l.Text, "[^") {
		return nil
	}
	var characters, classes, allClasses []runes.Range
	for _, item := range l.Items {
		class := "[" + item.Go + "]"
		if item.Kind == lexeme.Characters {
			class = spell(runes.Between(item.First, item.Last))
		}
		members := charactersIn(class, 0)
		if item.Kind == lexeme.Class {
			allClasses = append(allClasses, members...)
		}
		if caseless && !item.Negated {
			members, _ = inEveryCase(class)
		}
		if item.Kind == lexeme.Characters {
			characters = append(characters, members...)
		} else if !item.Negated {
			classes = append(classes, members...)
		}
	}
	if slices.Equal(runes.Joined(allClasses), everything) {
		classes = nil
	}
	return runes.Joined(append(characters, classes...))
}

func mayLeaveASCII(l lexeme.Lexeme) bool {
	return l.Kind == lexeme.Class || l.Kind == lexeme.Brackets || l.Last >= utf8.RuneSelf
}

// bytesOf returns the bytes of a lexeme that has the given characters where it stands.
// Only those of ASCII have a case: (?i)\xe9 is not \xc9, as it would be in Latin-1.
func bytesOf(l lexeme.Lexeme, characters runes.Set) runes.Set {
	return runes.Joined(slices.Concat(characters.Intersect(ascii), charactersIn(l.Go, 0).Intersect(runes.Between(utf8.RuneSelf, 0xFF))))
}
