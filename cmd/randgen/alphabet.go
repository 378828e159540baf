package main

import (
	"bytes"
	"fmt"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/words"
)

// alphabetFlags are the ways to give letters that word and dfa share.
type alphabetFlags struct {
	k          *setting.Flag[int64]
	characters *setting.Flag[[]string]
	tokens     *setting.Flag[string]
}

func newAlphabetFlags(c *cobra.Command) alphabetFlags {
	return alphabetFlags{
		k:          setting.Size(c, "letters,k", "number of letters, from a-z, A-Z, 0-9"),
		characters: setting.New(c, "alphabet", "TEXT", "the letters, as characters", parseAlphabet),
		tokens:     setting.Path(c, "tokens", "FILE", "the letters, one on each line; - is standard input"),
	}
}

// named returns the letters from --alphabet or --tokens, or nil.
func (f alphabetFlags) named(in *input.Flags) ([]string, error) {
	if f.tokens.Given {
		return input.ReadBytes(in, f.tokens.Value, func(data []byte) ([]string, error) {
			if err := affordTokens(in, data); err != nil {
				return nil, err
			}
			return words.ReadTokens(bytes.NewReader(data))
		})
	}
	if span := findRange(f.characters.String()); span != "" {
		usage.Warn("--alphabet takes %s as three letters, not as a range; %s", span, rangeAdvice)
	}
	return f.characters.Value, nil
}

// bytesPerToken covers the tables that find repeats, and the quoted copy.
const bytesPerToken = 128

// affordTokens checks that the cap has room for a token on each line of data.
func affordTokens(in *input.Flags, data []byte) error {
	lines := max(bytes.Count(data, []byte("\n")), bytes.Count(data, []byte("\r"))) + 1
	return in.Afford(4*float64(len(data)) + bytesPerToken*float64(lines))
}

const rangeAdvice = "spell the letters out, or use -k 26 for a to z"

var letterRange = regexp.MustCompile(`\p{Ll}-\p{Ll}|\p{Lu}-\p{Lu}|\d-\d`)

// findRange returns the first part of an alphabet that looks like a-z, or "".
func findRange(text string) string {
	for _, span := range letterRange.FindAllString(text, -1) {
		if ends := []rune(span); ends[0] < ends[2] {
			return span
		}
	}
	return ""
}

func parseAlphabet(text string) ([]string, error) {
	letters, err := words.Characters(text)
	if span := findRange(text); err != nil && span != "" {
		err = fmt.Errorf("%w; %s is no range here, so %s", err, span, rangeAdvice)
	}
	return letters, err
}
