package words

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/quote"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/internal/text/emit"
)

var (
	rawFormat   = output.Format{Name: "raw", Extensions: []string{".bin", ".raw"}, Binary: true}
	wordFormats = []output.Format{output.Text, output.JSON, rawFormat, {Name: "gofuzz", Single: true}}
)

func sepFlag(c *cobra.Command) *string {
	return c.Flags().String("sep", "", "`TEXT` between the letters")
}

func allowCorpus(out *output.Flags) {
	out.AllowDir("corpus", "write a file for each sample, by default raw")
}

// A wordWriter writes the words of a class in a format. Goroutines can share it.
type wordWriter struct {
	format string
	k      int64
	escape func(string) string
	sep    string        // escaped
	tokens *emit.Speller // nil if the letters are code points beyond ASCII
}

// newWordWriter settles the format of out, or refuses letters that it cannot hold.
func newWordWriter(out *output.Flags, set wordSet, sep string) (*wordWriter, error) {
	if out.Dir.Given && !out.Name.Given {
		out.Format = rawFormat
	}
	tokens, isASCII := set.tokens, true
	if tokens == nil {
		tokens, isASCII = asciiTokens(set)
	}
	if err := checkTokens(out.Format.Name, slices.Concat(tokens, []string{sep})); err != nil {
		return nil, err
	}
	if out.Format.Name == "raw" { // only words of one size can be cut apart again
		shortest, longest := set.Lengths()
		out.Format.Single = shortest < longest || !set.hasOneWidth()
	}
	warnOfEscape(sep)
	w := &wordWriter{format: out.Format.Name, k: set.k, escape: func(text string) string { return text }}
	switch w.format {
	case "json":
		w.escape = emit.EscapeJSON
	case "gofuzz":
		w.escape = emit.EscapeGo
	}
	if w.sep = w.escape(sep); isASCII {
		w.tokens = emit.NewSpeller(quote.All(tokens, w.escape), w.sep)
	}
	return w, nil
}

// asciiTokens returns a token for each ASCII code, with a stand-in for those that a
// pattern does not use, and reports whether it uses no others.
func asciiTokens(set wordSet) (tokens []string, all bool) {
	tokens, all = slices.Repeat([]string{"_"}, utf8.RuneSelf), true
	for _, r := range set.ranges {
		for c := r.First; c <= min(r.Last, utf8.RuneSelf-1); c++ {
			tokens[c] = string(c)
		}
		all = r.Last < utf8.RuneSelf
	}
	return tokens, all
}

// hasOneWidth reports whether all letters have equally many bytes.
func (set wordSet) hasOneWidth() bool {
	if n := len(set.ranges); n > 0 {
		return utf8.RuneLen(set.ranges[0].First) == utf8.RuneLen(set.ranges[n-1].Last)
	}
	return !slices.ContainsFunc(set.tokens, func(token string) bool { return len(token) != len(set.tokens[0]) })
}

func checkTokens(format string, tokens []string) error {
	if format != "text" && format != "json" {
		return nil
	}
	if i := slices.IndexFunc(tokens, func(token string) bool { return !utf8.ValidString(token) }); i >= 0 {
		return fmt.Errorf("%w: %s cannot hold %.40q, which is not UTF-8; use --format raw or gofuzz", randgen.ErrFormat, format, tokens[i])
	}
	if i := slices.IndexFunc(tokens, func(token string) bool { return strings.ContainsAny(token, "\n\r") }); i >= 0 && format == "text" {
		return fmt.Errorf("%w: text has a word on each line, so it cannot hold %.40q; use --format json, raw or gofuzz", randgen.ErrFormat, tokens[i])
	}
	return nil
}

var backslashEscape = regexp.MustCompile(`\\([abefnrtv]|[0-7]{1,3}|x[[:xdigit:]]{2}|u[[:xdigit:]]{4})`)

func warnOfEscape(sep string) {
	if escape := backslashEscape.FindString(sep); escape != "" {
		advice := fmt.Sprintf("in bash or zsh, $'%s' is the one character", escape)
		if strings.Trim(escape, `\xu0`) == "" {
			advice = "no argument can hold a zero byte, so choose another and pipe the output through tr"
		}
		usage.Warn("--sep takes %s as it stands, backslash and all; %s", escape, advice)
	}
}

// begin writes what comes before the letters of a word.
func (w *wordWriter) begin(out *emit.Writer, length int64) {
	switch w.format {
	case "json":
		out.Text(`{"n":`).Int(length).Text(`,"k":`).Int(w.k).Text(`,"word":"`)
	case "gofuzz":
		out.Text(emit.GoFuzzOpening)
	}
}

// spell writes letters that have so many before them.
func (w *wordWriter) spell(out *emit.Writer, letters []int32, before int64) {
	if w.tokens != nil {
		w.tokens.Spell(out, letters, before == 0)
		return
	}
	if w.sep == "" {
		out.Text(w.escape(string(letters)))
		return
	}
	for i, letter := range letters {
		if i > 0 || before > 0 {
			out.Text(w.sep)
		}
		out.Text(w.escape(string(letter)))
	}
}

// end writes what comes after the letters of a word.
func (w *wordWriter) end(out *emit.Writer) error {
	switch w.format {
	case "text":
		out.Byte('\n')
	case "json":
		out.Text("\"}\n")
	case "gofuzz":
		out.Text(emit.GoFuzzClosing)
	}
	return out.Err()
}
