package words

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/letters"
	"github.com/randgen-go/randgen/internal/textfile"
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
// Spaces are part of a token. A repeated token is an error.
func ReadTokens(r io.Reader) ([]string, error) {
	return readTokens(r, func(line string) (string, error) { return line, nil })
}

// readTokens applies parse to each line. It returns "" for a line without a token.
func readTokens(r io.Reader, parse func(line string) (string, error)) ([]string, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	var tokens []string
	lines := map[string]int{}
	for number, line := range textfile.Lines(text) {
		switch token, err := parse(line); {
		case err != nil:
			return nil, textfile.Errorf(number, "%w", err)
		case lines[token] > 0:
			return nil, textfile.Errorf(number, "the token %.40q is repeated from line %d", token, lines[token])
		case token != "":
			tokens, lines[token] = append(tokens, token), number
		}
	}
	if len(tokens) == 0 {
		return nil, fmt.Errorf("%w: the file holds no token", randgen.ErrInvalid)
	}
	return tokens, nil
}
