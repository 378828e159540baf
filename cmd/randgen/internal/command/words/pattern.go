package words

import (
	"strings"

	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/regex"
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
	p, err := regex.Compile(f.command, memory, expression, letters, *f.classes...)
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
