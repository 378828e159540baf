package words

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

var (
	rawFormat    = output.Format{Name: "raw", Extensions: []string{".bin", ".raw"}, Binary: true}
	goFuzzFormat = output.Format{Name: "gofuzz", Single: true}
	wordFormats  = []output.Format{output.Text, output.JSON, rawFormat, goFuzzFormat}
)

// writerFlags say how words are written, beside the common flags.
type writerFlags struct {
	sep      *string
	fuzzType *setting.Flag[string]
}

func newWriterFlags(c *cobra.Command) writerFlags {
	return writerFlags{
		sep:      c.Flags().String("sep", "", "`TEXT` between the letters"),
		fuzzType: setting.Choice(c, "fuzz-type", "write gofuzz, for a target with this argument (default bytes)", "bytes", "string"),
	}
}

func allowCorpus(out *output.Flags) {
	out.AllowDir("corpus", "write a file for each sample, by default raw")
}

// newWriter settles the format of out, or refuses letters that it cannot hold.
func (f writerFlags) newWriter(out *output.Flags, set wordSet) (*wordWriter, error) {
	switch {
	case f.fuzzType.Given && out.Name.Given && out.Name.Value != goFuzzFormat.Name:
		return nil, usage.Errorf("--fuzz-type is for --format gofuzz, not %s", out.Name.Value)
	case f.fuzzType.Given:
		out.Format = goFuzzFormat
	case out.Dir.Given && !out.Name.Given:
		out.Format = rawFormat
	}
	tokens, _ := set.spellings()
	if err := checkTokens(out.Format.Name, slices.Concat(tokens, []string{*f.sep})); err != nil {
		return nil, err
	}
	if out.Format.Name == rawFormat.Name { // only words of one size can be cut apart again
		shortest, longest := set.Lengths()
		out.Format.Single = shortest < longest || !set.hasOneWidth()
	}
	warnOfEscape(*f.sep)
	warnOfGoCorpus(out)
	return newWordWriter(out.Format.Name, set, *f.sep, f.fuzzType.Value), nil
}

// hasOneWidth reports whether all letters have equally many bytes.
func (set wordSet) hasOneWidth() bool {
	if n := len(set.ranges); n > 0 {
		return set.isBytes || utf8.RuneLen(set.ranges[0].First) == utf8.RuneLen(set.ranges[n-1].Last)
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

func warnOfEscape(sep string) {
	if !strings.Contains(sep, `\`) {
		return
	}
	if escape := regexp.MustCompile(`\\([abefnrtv]|[0-7]{1,3}|x[[:xdigit:]]{2}|u[[:xdigit:]]{4})`).FindString(sep); escape != "" {
		advice := fmt.Sprintf("in bash or zsh, $'%s' is the one character", escape)
		if strings.Trim(escape, `\xu0`) == "" {
			advice = "no argument can hold a zero byte, so choose another and pipe the output through tr"
		}
		usage.Warn("--sep takes %s as it stands, backslash and all; %s", escape, advice)
	}
}

// warnOfGoCorpus warns of files that would make go test fail.
func warnOfGoCorpus(out *output.Flags) {
	target := cmp.Or(out.Dir.Value, out.Path.Value)
	if target == "" || target == "-" || out.Format.Name == goFuzzFormat.Name {
		return
	}
	if path, err := filepath.Abs(target); err == nil && strings.Contains(filepath.ToSlash(path)+"/", "/testdata/fuzz/") {
		usage.Warn("%s gets the format %s, and go test reads only --format gofuzz under testdata/fuzz", target, out.Format.Name)
	}
}
