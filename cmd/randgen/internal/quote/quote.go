// Package quote keeps users' text apart from the syntax of a format.
package quote

import (
	"strings"
	"unicode"

	"github.com/randgen-go/randgen/internal/text/emit"
)

// JSON returns text as a JSON string.
func JSON(text string) string { return `"` + emit.EscapeJSON(text) + `"` }

// IfNeeded makes text a JSON string if it could not be told apart from the
// given separators.
func IfNeeded(text, separators string) string {
	if strings.ContainsAny(text, separators+`"\`) || strings.ContainsFunc(text, unicode.IsControl) || strings.TrimSpace(text) != text {
		return JSON(text)
	}
	return text
}

// CSV returns a field that a spreadsheet keeps as text. An apostrophe goes
// before what could start a formula, and before an apostrophe, so that dropping
// one always gives the text back. encoding/csv does not guard formulas.
func CSV(text string) string {
	if strings.IndexAny(strings.TrimSpace(text), "=+-@＝＋－＠") == 0 || strings.IndexAny(text, "'\t\r") == 0 {
		text = "'" + text
	}
	if strings.ContainsAny(text, ",;\"\t\r\n") || strings.TrimSpace(text) != text {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// All quotes each of the texts.
func All(texts []string, quote func(string) string) []string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return quoted
}
