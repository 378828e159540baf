package pattern

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/randgen-go/randgen"
)

// special finds the escapes of a class, and what brackets would take for syntax.
var special = regexp.MustCompile(`\\p\{\^|\\[a-zA-Z\\-]|[\\\[\]^]`)

// parseClass reads the syntax of [Classes], by way of Go's brackets.
func parseClass(class string) (set, error) {
	if class == "" || len(class) > maxExpression || !utf8.ValidString(class) {
		return nil, fmt.Errorf("%w: the class %.40q is empty, over 2^20 bytes long or not UTF-8", randgen.ErrInvalid, class)
	}
	for clusters := uniseg.NewGraphemes(class); clusters.Next(); {
		if len(clusters.Runes()) > 1 && clusters.Str() != "\r\n" {
			return nil, fmt.Errorf(`%w: in the class %.40q, %+.40q is several code points, which a word would part; to allow that, write each as \x{...}`,
				randgen.ErrInvalid, class, clusters.Str())
		}
	}
	brackets := "[" + special.ReplaceAllStringFunc(class, func(token string) string {
		if len(token) == 1 {
			return `\` + token
		}
		return token
	}) + "]"
	tree, err := syntax.Parse(brackets, syntax.Perl)
	if err != nil {
		if err = syntaxError(fmt.Sprintf("class %#.40q", class), err); strings.Contains(class, "-") {
			err = fmt.Errorf("%w; a hyphen stands for itself if it is first or last", err)
		}
		return nil, err
	}
	if isNegated(brackets) {
		return charactersOf(tree).intersect(printableASCII), nil
	}
	return charactersOf(tree), nil
}
