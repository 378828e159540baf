// Package alphabet has the flags that name letters.
package alphabet

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/words"
)

// Flags are the ways to give letters that word and dfa share.
type Flags struct {
	K          *setting.Flag[int64]
	characters *setting.Flag[[]string]
	Tokens     *setting.Flag[string]
}

// New adds -k, --alphabet and --tokens.
func New(c *cobra.Command) Flags {
	return Flags{
		K:          setting.Size(c, "letters,k", "number of letters, from a-z, A-Z, 0-9"),
		characters: setting.New(c, "alphabet", "TEXT", "the letters, as characters", parseAlphabet),
		Tokens:     setting.Path(c, "tokens", "FILE", "the letters, one on each line; - is standard input"),
	}
}

// ForLabels adds --alphabet and --tokens, for the numbered labels of a file.
func ForLabels(c *cobra.Command) Flags {
	return Flags{
		characters: setting.New(c, "alphabet", "TEXT", "the letters for the labels 1, 2, ... of att, as characters", parseAlphabet),
		Tokens:     setting.Path(c, "tokens", "FILE", "the letters for the labels of att, one on each line; - is standard input"),
	}
}

// Named returns the letters from --alphabet or --tokens, or nil.
func (f Flags) Named(in *input.Flags) ([]string, error) {
	if f.Tokens.Given {
		return input.ReadBytes(in, f.Tokens.Value, func(data []byte) ([]string, error) {
			if err := AffordTokens(in, data); err != nil {
				return nil, err
			}
			return words.ReadTokens(bytes.NewReader(data))
		})
	}
	if span := findRange(f.characters.String()); span != "" {
		usage.Warn("--alphabet takes %s as three letters, not as a range; %s", span, rangeAdvice)
	}
	if text := f.characters.String(); isList(text) {
		usage.Warn("--alphabet takes each character of %q as a letter; %s", text, listAdvice)
	}
	return f.characters.Value, nil
}

// BytesPerToken covers the tables that find repeats, and the quoted copy.
const BytesPerToken = 128

// AffordTokens checks that the cap has room for a token on each line of data.
func AffordTokens(in *input.Flags, data []byte) error {
	lines := max(bytes.Count(data, []byte("\n")), bytes.Count(data, []byte("\r"))) + 1
	return in.Afford(4*float64(len(data)) + BytesPerToken*float64(lines))
}

const rangeAdvice = "spell the letters out, or use -k 26 for a to z"

// findRange returns the first part of an alphabet that looks like a-z, or "".
func findRange(text string) string {
	characters := []rune(text)
	for i := 0; i+2 < len(characters); i++ {
		first, last := characters[i], characters[i+2]
		for _, is := range []func(rune) bool{unicode.IsLower, unicode.IsUpper, unicode.IsDigit} {
			if characters[i+1] == '-' && first < last && is(first) && is(last) {
				return string(characters[i : i+3])
			}
		}
	}
	return ""
}

const listAdvice = "write the letters with nothing between them, or give --tokens a file with one on each line"

// isList reports whether an alphabet looks like 0,1 or {a, b} or x y z.
func isList(text string) bool {
	items := strings.Split(strings.Trim(text, "{}[]()"), ",")
	if len(items) == 1 {
		items = strings.Fields(text)
		if slices.ContainsFunc(items, func(item string) bool { return utf8.RuneCountInString(item) > 1 }) {
			return false // a space is a likely letter
		}
	}
	return len(items) > 1 && !slices.ContainsFunc(items, func(item string) bool {
		item = strings.TrimSpace(item)
		isWord := !strings.ContainsFunc(item, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
		return item == "" || !isWord && utf8.RuneCountInString(text) > 3
	})
}

func parseAlphabet(text string) ([]string, error) {
	letters, err := words.Characters(text)
	if span := findRange(text); err != nil && span != "" {
		err = fmt.Errorf("%w; %s is no range here, so %s", err, span, rangeAdvice)
	} else if err != nil && isList(text) {
		err = fmt.Errorf("%w; %s", err, listAdvice)
	}
	return letters, err
}
