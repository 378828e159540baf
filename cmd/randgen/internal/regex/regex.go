// Package regex compiles the patterns that flags give.
package regex

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/pattern"
)

// Compile compiles the expression of --regex within half the cap. "." ranges over
// letters, unless they are nil.
func Compile(c *cobra.Command, memory *budget.Cap, expression string, letters []string, options ...pattern.Option) (*pattern.Pattern, error) {
	options = append(options, pattern.MaxBytes(memory.TableBytes()))
	if letters != nil {
		characters := make([]rune, len(letters))
		for i, letter := range letters {
			if characters[i], _ = utf8.DecodeRuneInString(letter); string(characters[i]) != letter {
				return nil, usage.Errorf("a pattern matches single code points, and the letter %+.40q is not one", letter)
			}
		}
		options = append(options, pattern.Alphabet(characters))
	}
	WarnOfSyntax("--regex", expression, letters)
	p, err := pattern.Compile(c.Context(), expression, options...)
	if errors.Is(err, pattern.ErrMemory) {
		err = fmt.Errorf("%w, which are half of the cap; --max-memory sets that", err)
	}
	if err == nil {
		warnOfLostCharacters(expression, p)
	}
	return p, err
}
