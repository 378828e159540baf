package format

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/format/regex"
)

// patternWriter has the checks of the format regex. Making a pattern may fail, so
// writePattern takes the place of its Write.
var patternWriter = model.Writer{Limits: regex.Check, Caveats: patternCaveats, HoldsNFA: true}

func patternCaveats(v *model.View) []string {
	isLong := func(name string) bool { return utf8.RuneCountInString(name) > 1 }
	if slices.ContainsFunc(v.Alphabet, isLong) || v.Alphabet == nil && isLong(v.Letter(v.Letters-1)) {
		return []string{"a pattern matches characters, so a letter of several is read back as a word"}
	}
	return nil
}

func writePattern(w io.Writer, v *model.View) error {
	pattern, err := regex.Of(context.Background(), v, regex.Limits{})
	if errors.Is(err, regex.ErrTooLong) {
		return fmt.Errorf("%w; write json, and give that to randgen convert with --max-pattern", err)
	}
	if err == nil {
		_, err = io.WriteString(w, pattern+"\n")
	}
	return err
}
