package words

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/budget"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/regex"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/lexeme"
	"github.com/randgen-go/randgen/pattern"
	"github.com/randgen-go/randgen/words"
)

// patternFlags are the conditions that an automaton follows.
type patternFlags struct {
	classes, excluded *[]string
	regex             *setting.Flag[string]
	nearMiss, ascii   *bool
}

func newPatternFlags(c *cobra.Command) patternFlags {
	return patternFlags{
		classes: c.Flags().StringArray("class", nil, "have a character of this `SET`, such as a-z; repeat it for each class, and no others appear"),
		regex: setting.New(c, "regex", "PATTERN", "match this whole pattern, in Go's syntax with lookahead; . is printable ASCII, or the alphabet",
			func(text string) (string, error) { return text, nil }),
		excluded: c.Flags().StringArray("not", nil, "do not match this whole `PATTERN`; repeat it for more"),
		nearMiss: c.Flags().Bool("near-miss", false, "fail --regex, --class or --not, yet be one insertion, deletion or substitution from meeting them"),
		ascii:    c.Flags().Bool("ascii", false, "only ASCII characters, also under (?i)"),
	}
}

// condition returns the first flag that gives the words an automaton, or "".
func (f wordClass) condition() string {
	for _, name := range []string{"regex", "class", "not"} {
		if f.command.Flags().Changed(name) {
			return "--" + name
		}
	}
	return ""
}

// maxPastShortest is how far the lengths of a pattern reach if -n is not given.
const maxPastShortest = 32

func (f wordClass) resolvePattern(in *input.Flags, memory *budget.Cap) (wordSet, error) {
	p, err := f.compile(in, memory)
	if err != nil {
		return wordSet{}, err
	}
	set := wordSet{ranges: p.Ranges(), isBytes: *f.bytes}
	for _, r := range set.ranges {
		set.k += int64(r.Last-r.First) + 1
	}
	if !set.isBytes {
		regex.WarnOfCases(f.regex.Value, set.ranges)
		for _, text := range append([]string{f.regex.Value}, *f.classes...) {
			regex.WarnOfBytes(text, set.ranges)
		}
	}
	shortest, longest := f.lengths.Value.Min, f.lengths.Value.Max
	if !f.lengths.Given {
		shortest, longest = p.Lengths()
		set.isCut = longest > shortest+maxPastShortest
		shortest, longest = max(shortest, 0), max(min(longest, shortest+maxPastShortest), 0)
	}
	set.Class, err = words.Matching(f.command.Context(), shortest, longest, p)
	if err == nil && set.k == 0 {
		if shortest, _ := p.Lengths(); shortest < 0 {
			set.whyEmpty = f.errContradiction()
		}
	}
	return set, err
}

func (f wordClass) compile(in *input.Flags, memory *budget.Cap) (*pattern.Pattern, error) {
	if err := f.checkPatternFlags(); err != nil {
		return nil, err
	}
	letters, err := f.letters(in)
	if err != nil {
		return nil, err
	}
	options := []pattern.Option{pattern.Classes(*f.classes...), pattern.Not(*f.excluded...)}
	if *f.bytes {
		letters, options = nil, append(options, pattern.Bytes())
	}
	if *f.ascii {
		options = append(options, pattern.ASCII())
	}
	if *f.nearMiss {
		options = append(options, pattern.NearMiss())
	}
	for _, class := range *f.classes {
		regex.WarnOfClass(class)
	}
	for _, excluded := range *f.excluded {
		regex.WarnOfSyntax("--not", excluded, letters)
	}
	expression := f.regex.Value
	if !f.regex.Given {
		expression = pattern.Any
	}
	p, err := regex.Compile(f.command, memory, expression, letters, options...)
	isCount := func(l lexeme.Lexeme) bool { return l.Kind == lexeme.Repeat }
	if errors.Is(err, randgen.ErrTooLarge) && slices.ContainsFunc(lexeme.Split(expression), isCount) {
		err = fmt.Errorf("%w; counts in braces multiply the states, so lower them, or leave a bound on the whole length to -n", err)
	}
	return p, err
}

func (f wordClass) checkPatternFlags() error {
	for _, name := range []string{"use", "min-uses", "max-uses", "tokens", "dict", "alphabet", "letters"} {
		switch flag := f.command.Flag(name); {
		case !flag.Changed:
		case strings.Contains(name, "use"):
			return usage.Errorf("%s and --%s exclude each other: a small DFA cannot follow the uses of every letter", f.condition(), name)
		case name != "alphabet" && name != "letters":
			return usage.Errorf("%s and --%s exclude each other: the letters of a pattern are characters, which --alphabet can give", f.condition(), name)
		case len(*f.classes) > 0:
			return usage.Errorf("--class and %s exclude each other: the classes give all the characters", usage.FlagName(flag))
		}
	}
	return nil
}

// errContradiction says that no length would help, and names the likeliest cause.
func (f wordClass) errContradiction() error {
	advice := `"." and negated classes range over printable ASCII, or over --alphabet`
	switch {
	case *f.nearMiss:
		advice = "a near miss needs a word that meets the others, and one that fails them; --alphabet gives the new characters"
	case strings.Contains(f.regex.Value, "(?="):
		advice = "a lookahead takes no characters, so the rest of the pattern must match the whole word, and " + advice
	case len(*f.classes) > 0:
		advice = "a word has a character of every class, and no others"
	case *f.ascii:
		advice = "--ascii leaves out all other characters"
	case len(*f.excluded) > 0:
		advice = "--not may exclude all of them"
	}
	return fmt.Errorf("%w: no word of any length meets the conditions; %s", randgen.ErrImpossible, advice)
}
