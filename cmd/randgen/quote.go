package main

import (
	"strings"
	"unicode"

	"github.com/randgen-go/randgen/internal/emit"
)

func quoteJSON(text string) string { return `"` + emit.EscapeJSON(text) + `"` }

// quoteIfNeeded makes text a JSON string if it could not be told apart from the
// given separators.
func quoteIfNeeded(text, separators string) string {
	if strings.ContainsAny(text, separators+`"\`) || strings.ContainsFunc(text, unicode.IsControl) || strings.TrimSpace(text) != text {
		return quoteJSON(text)
	}
	return text
}

// quoteCSV returns a field that a spreadsheet keeps as text. An apostrophe goes
// before what could start a formula, and before an apostrophe, so that dropping
// one always gives the text back. encoding/csv does not guard formulas.
func quoteCSV(text string) string {
	if strings.IndexAny(strings.TrimSpace(text), "=+-@＝＋－＠") == 0 || strings.IndexAny(text, "'\t\r") == 0 {
		text = "'" + text
	}
	if strings.ContainsAny(text, ",;\"\t\r\n") || strings.TrimSpace(text) != text {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

func quoteAll(texts []string, quote func(string) string) []string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return quoted
}
