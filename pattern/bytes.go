package pattern

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/text/lexeme"
)

// checkBytes refuses what is no byte. An é as it stands could be one byte or two.
func checkBytes(text string, lexemes []lexeme.Lexeme) error {
	for i, c := range text {
		if c >= utf8.RuneSelf {
			_, size := utf8.DecodeRuneInString(text[i:])
			spelling := ""
			for _, b := range []byte(text[i : i+size]) {
				spelling += fmt.Sprintf(`\x%02x`, b)
			}
			return fmt.Errorf("%w: a character is a byte here, and %q is not ASCII; write its bytes as %s", randgen.ErrInvalid, text[i:i+size], spelling)
		}
	}
	for _, l := range lexemes {
		if l.Last > 0xFF {
			return fmt.Errorf(`%w: a character is a byte here, and %#q goes past \xff`, randgen.ErrInvalid, l.Text)
		}
		if err := checkBytes("", l.Items); err != nil {
			return err
		}
	}
	return nil
}

func mayLeaveASCII(l lexeme.Lexeme) bool {
	return l.Kind == lexeme.Class || l.Kind == lexeme.Brackets || l.Last >= utf8.RuneSelf
}

// bytesOf returns the bytes of a lexeme that has the given characters where it stands.
// Only those of ASCII have a case: (?i)\xe9 is not \xc9, as it would be in Latin-1.
func bytesOf(l lexeme.Lexeme, characters set) (set, error) {
	alone, err := syntax.Parse(l.Go, syntax.Perl)
	if err != nil {
		return nil, err
	}
	return newSet(slices.Concat(characters.intersect(ascii), charactersOf(alone).intersect(set{{utf8.RuneSelf, 0xFF}}))), nil
}
