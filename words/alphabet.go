package words

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/letters"
)

// Letters returns the first k of a-z, A-Z and 0-9.
func Letters(k int) ([]string, error) {
	if k < 1 || k > len(letters.Default) {
		return nil, fmt.Errorf("%w: k is %d, but a-z, A-Z and 0-9 give 1 to %d letters", randgen.ErrInvalid, k, len(letters.Default))
	}
	return strings.Split(letters.Default[:k], ""), nil
}

// Bytes returns the 256 bytes, each as a token.
func Bytes() []string {
	tokens := make([]string, 256)
	for b := range tokens {
		tokens[b] = string([]byte{byte(b)})
	}
	return tokens
}

// Characters splits text into characters as a reader sees them, so that an
// accented letter, a flag or a compound emoji stays one letter.
func Characters(text string) ([]string, error) {
	if text == "" || !utf8.ValidString(text) {
		return nil, fmt.Errorf("%w: the alphabet %.40q is empty or not UTF-8", randgen.ErrInvalid, text)
	}
	var characters []string
	for clusters := uniseg.NewGraphemes(text); clusters.Next(); {
		characters = append(characters, clusters.Str())
	}
	if err := letters.Distinct(characters); err != nil {
		return nil, err
	}
	return characters, nil
}

// ReadTokens reads a token from each line that is not blank, in UTF-8 or UTF-16.
// Spaces are part of a token. A repeated token is an error; [LoadTokens] drops it.
func ReadTokens(r io.Reader) ([]string, error) { return withoutRepeats(LoadTokens(r)) }
