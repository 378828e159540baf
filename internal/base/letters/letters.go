// Package letters holds what words and automata share about alphabets.
package letters

import (
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
)

// Default lists the letters that an alphabet takes when only its size is given.
const Default = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

// Distinct returns an error that names the first repeated letter.
func Distinct[T comparable](alphabet []T) error {
	const few = 16 // up to here a scan is cheaper than a map
	var seen map[T]bool
	if len(alphabet) > few {
		seen = make(map[T]bool, len(alphabet))
	}
	for i, letter := range alphabet {
		if seen[letter] || seen == nil && slices.Contains(alphabet[:i], letter) {
			return fmt.Errorf("%w: the letter %s is repeated", randgen.ErrInvalid, show(letter))
		}
		if seen != nil {
			seen[letter] = true
		}
	}
	return nil
}

func show[T comparable](letter T) string {
	switch any(letter).(type) {
	case string, rune, byte:
		return fmt.Sprintf("%.40q", any(letter))
	default:
		return fmt.Sprint(letter)
	}
}
