package pattern

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode"

	"github.com/randgen-go/randgen"
)

const maxExpression = 1 << 20

// parse returns the program of an expression whose negations range over universe.
func parse(expression string, universe set, b *budget) (*syntax.Prog, error) {
	if len(expression) > maxExpression {
		return nil, fmt.Errorf("%w: the pattern has over 2^20 bytes", randgen.ErrTooLarge)
	}
	tables := min(strings.Count(expression, `\p`)+strings.Count(expression, `\P`), 1<<16)
	if err := b.spend(20_000*tables, 500*len(expression)+20_000*tables); err != nil {
		return nil, err
	}
	if _, err := syntax.Parse(expression, syntax.Perl); err != nil { // so that errors quote what the user wrote
		return nil, syntaxError("pattern", err)
	}
	mark := "open"
	for strings.Contains(expression, mark) {
		mark += "_"
	}
	tree, err := syntax.Parse(markNegations(expression, mark), syntax.Perl)
	if err != nil {
		return nil, syntaxError("pattern", err)
	}
	if err := narrow(tree, mark, universe, b); err != nil {
		return nil, err
	}
	size := instructions(tree)
	if size > maxInstructions {
		return nil, fmt.Errorf("%w: with its repeats written out, the pattern has over 500,000 parts", randgen.ErrTooLarge)
	}
	if err := b.spend(size, 200*size); err != nil {
		return nil, err
	}
	return syntax.Compile(tree.Simplify())
}

// tokens cuts a valid expression into quotations, classes in brackets, escapes and dots.
var tokens = regexp.MustCompile(`(?s)\\Q.*?(?:\\E|$)|\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.|[^\]])*\]|\\[pP](?:\{.*?\}|.)|\\.|\.`)

// escapes cuts a class into its escapes and named classes.
var escapes = regexp.MustCompile(`(?s)\\p\{\^|\\.|\[:\^[a-z]+:\]`)

func isNegated(token string) bool {
	if token == "." || strings.HasPrefix(token, "[^") {
		return true
	}
	for _, escape := range escapes.FindAllString(token, -1) {
		if strings.Contains(escape[2:], "^") || strings.ContainsAny(escape[:2], "DSWP") {
			return !strings.HasPrefix(token, `\Q`)
		}
	}
	return false
}

// markNegations puts each "." and each negated class into a group of the given
// name. The tree would not show them otherwise: the parser turns [^a] into plain
// ranges, and é|. into a dot.
func markNegations(expression, mark string) string {
	return tokens.ReplaceAllStringFunc(expression, func(token string) string {
		if isNegated(token) {
			return "(?P<" + mark + ">" + token + ")"
		}
		return token
	})
}

// narrow replaces each marked group by its characters within universe.
func narrow(tree *syntax.Regexp, mark string, universe set, b *budget) error {
	if tree.Op == syntax.OpCapture && tree.Name == mark {
		*tree = syntax.Regexp{Op: syntax.OpCharClass, Rune: charactersOf(tree.Sub[0]).intersect(universe).pairs()}
		return b.spend(len(universe), 8*len(tree.Rune))
	}
	for _, sub := range tree.Sub {
		if err := narrow(sub, mark, universe, b); err != nil {
			return err
		}
	}
	return nil
}

// charactersOf returns the set of what the parser makes of a class.
func charactersOf(class *syntax.Regexp) set {
	switch {
	case class.Op == syntax.OpAnyChar:
		return scalars
	case class.Op == syntax.OpAnyCharNotNL:
		return set{{0, '\n' - 1}, {'\n' + 1, unicode.MaxRune}}
	case class.Op != syntax.OpLiteral:
		return fromPairs(class.Rune)
	case class.Flags&syntax.FoldCase != 0:
		return caseless(class.Rune[0])
	}
	return setOf(class.Rune)
}

// instructions bounds the size of a tree's program, or is above maxInstructions.
func instructions(tree *syntax.Regexp) int {
	size := 1
	if tree.Op == syntax.OpLiteral {
		size = len(tree.Rune)
	}
	for _, sub := range tree.Sub {
		size = min(size+1+instructions(sub), maxInstructions+1)
	}
	if tree.Op == syntax.OpRepeat {
		size *= max(tree.Min, tree.Max, 1)
	}
	return min(size, maxInstructions+1)
}

// foreign names what other dialects have, and Go's calls a bad escape or group.
var foreign = []struct {
	start *regexp.Regexp
	name  string
}{
	{regexp.MustCompile(`^\(\?[=!]`), "lookahead"},
	{regexp.MustCompile(`^\(\?<[=!]`), "lookbehind"},
	{regexp.MustCompile(`^\(\?>`), "atomic groups"},
	{regexp.MustCompile(`^\\[1-9kg]`), "backreferences"},
	{regexp.MustCompile(`^\\[GKZ]`), `such assertion; it has ^, $, \A, \z, \b and \B`},
}

func syntaxError(what string, err error) error {
	cause, ok := errors.AsType[*syntax.Error](err)
	if !ok {
		return err
	}
	kind, reason := randgen.ErrInvalid, cause.Code.String()
	if cause.Code == syntax.ErrLarge || cause.Code == syntax.ErrNestingDepth {
		kind = randgen.ErrTooLarge
	}
	if cause.Code == syntax.ErrInvalidRepeatSize {
		reason += " (counts ascend, and nested ones multiply to at most 1,000)"
	}
	for _, f := range foreign {
		if f.start.MatchString(cause.Expr) && cause.Code != syntax.ErrMissingParen {
			reason = "Go's syntax has no " + f.name
		}
	}
	return fmt.Errorf("%w: in the %s at %#.40q: %s", kind, what, cause.Expr, reason)
}
