package pattern

import (
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/lexeme"
)

// parseClass reads the syntax of [Classes], by way of Go's brackets. The class is the
// union of its items, of which each negation ranges over the default alphabet.
func parseClass(class string, r *request, b *budget) (set, error) {
	if err := checkClass(class); err != nil {
		return nil, err
	}
	if err := b.spendOnText(class); err != nil {
		return nil, err
	}
	brackets := lexeme.Split(inBrackets(class))[0]
	if r.bytes {
		if err := checkBytes(class, brackets.Items); err != nil {
			return nil, err
		}
	}
	if _, err := syntax.Parse(brackets.Go, syntax.Perl); err != nil {
		if err = syntaxError(fmt.Sprintf("class %#.40q", class), class, err); strings.Contains(class, "-") {
			err = fmt.Errorf("%w; a hyphen stands for itself if it is first or last", err)
		}
		return nil, err
	}
	var spans []span
	for _, item := range brackets.Items {
		characters := set{{item.First, item.Last}}
		if item.Kind == lexeme.Class {
			tree, err := syntax.Parse(item.Go, syntax.Perl)
			if err != nil {
				return nil, err
			}
			if characters = charactersOf(tree); item.Negated {
				characters = characters.intersect(r.defaultAlphabet())
			}
		}
		spans = append(spans, characters...)
	}
	return newSet(spans), nil
}

func checkClass(class string) error {
	if class == "" || len(class) > maxExpression || !utf8.ValidString(class) {
		return fmt.Errorf("%w: the class %.40q is empty, over 2^20 bytes long or not UTF-8", randgen.ErrInvalid, class)
	}
	for clusters := uniseg.NewGraphemes(class); clusters.Next(); {
		if len(clusters.Runes()) > 1 && clusters.Str() != "\r\n" {
			return fmt.Errorf(`%w: in the class %.40q, %+.40q is several code points, which a word would part; to allow that, write each as \x{...}`,
				randgen.ErrInvalid, class, clusters.Str())
		}
	}
	return nil
}

// inBrackets keeps the escapes of a class, and quotes what brackets would take for syntax.
func inBrackets(class string) string {
	const escapable = `abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ\-`
	text := []byte{'['}
	for class != "" {
		size := 1
		switch {
		case strings.HasPrefix(class, `\p{^`) || strings.HasPrefix(class, `\P{^`):
			size = 4
		case len(class) > 1 && class[0] == '\\' && strings.IndexByte(escapable, class[1]) >= 0:
			size = 2
		case strings.IndexByte(`\[]^`, class[0]) >= 0:
			text = append(text, '\\')
		}
		text, class = append(text, class[:size]...), class[size:]
	}
	return string(text) + "]"
}
