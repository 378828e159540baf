// Package regex compiles the patterns and classes that flags give.
package regex

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/pattern"
)

// Compile compiles within half the cap. "." ranges over letters, unless
// they are nil.
func Compile(c *cobra.Command, memory *budget.Cap, expression string, letters []string, classes ...string) (*pattern.Pattern, error) {
	options := []pattern.Option{pattern.MaxBytes(memory.TableBytes()), pattern.Classes(classes...)}
	if letters != nil {
		characters := make([]rune, len(letters))
		for i, letter := range letters {
			if characters[i], _ = utf8.DecodeRuneInString(letter); string(characters[i]) != letter {
				return nil, usage.Errorf("a pattern matches single code points, and the letter %+.40q is not one", letter)
			}
		}
		options = append(options, pattern.Alphabet(characters))
	}
	for _, class := range classes {
		if strings.HasPrefix(class, "[") && strings.HasSuffix(class, "]") && strings.ContainsAny(class, "-:") {
			usage.Warn("--class takes the brackets of %s as characters; a range needs none", class)
		}
	}
	if len(expression) > 2 && expression[0] == '/' && strings.HasSuffix(strings.TrimRight(expression[1:], "gimsu"), "/") && strings.ContainsAny(expression, "^$") {
		usage.Warn("--regex takes the slashes of %.40s as characters", expression)
	}
	p, err := pattern.Compile(c.Context(), expression, options...)
	if errors.Is(err, pattern.ErrMemory) {
		err = fmt.Errorf("%w, which are half of the cap; --max-memory sets that", err)
	}
	return p, err
}
