package main

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/pattern"
	"github.com/randgen-go/randgen/words"
)

func (f wordClass) isPattern() bool { return f.regex.Given || f.command.Flags().Changed("class") }

func (f wordClass) resolvePattern(in *input.Flags, memory *budget.Cap) (wordSet, error) {
	if err := f.checkPatternFlags(); err != nil {
		return wordSet{}, err
	}
	letters, err := f.letters(in)
	if err != nil {
		return wordSet{}, err
	}
	expression := f.regex.Value
	if !f.regex.Given {
		expression = pattern.Any
	}
	p, err := compilePattern(f.command, memory, expression, letters, *f.classes...)
	if err != nil {
		return wordSet{}, err
	}
	set := wordSet{ranges: p.Ranges()}
	for _, r := range set.ranges {
		set.k += int64(r.Last-r.First) + 1
	}
	set.Class, err = words.Matching(f.command.Context(), f.lengths.Value.Min, f.lengths.Value.Max, p)
	return set, err
}

func (f wordClass) checkPatternFlags() error {
	given := "--regex"
	if !f.regex.Given {
		given = "--class"
	}
	for _, name := range []string{"use", "min-uses", "max-uses", "bytes", "tokens", "dict", "alphabet", "letters"} {
		switch flag := f.command.Flag(name); {
		case !flag.Changed:
		case strings.Contains(name, "use"):
			return usage.Errorf("%s and --%s exclude each other: a small DFA cannot follow the uses of every letter", given, name)
		case name != "alphabet" && name != "letters":
			return usage.Errorf("%s and --%s exclude each other: the letters of a pattern are characters, which --alphabet can give", given, name)
		case len(*f.classes) > 0:
			return usage.Errorf("--class and %s exclude each other: the classes give all the characters", usage.FlagName(flag))
		}
	}
	return nil
}

// compilePattern compiles within half the cap. "." ranges over letters, unless
// they are nil.
func compilePattern(c *cobra.Command, memory *budget.Cap, expression string, letters []string, classes ...string) (*pattern.Pattern, error) {
	options := []pattern.Option{pattern.MaxBytes(tableBytes(memory)), pattern.Classes(classes...)}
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

// tableBytes is what a table of counts may take of the cap.
func tableBytes(memory *budget.Cap) int64 { return int64(min(memory.Bytes()/2, 1<<62)) }
