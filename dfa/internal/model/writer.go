package model

import (
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/emit"
)

// A Writer writes one format.
type Writer struct {
	Write func(w *emit.Writer, a *Automaton)
	// AcceptorsOnly is set if the format has no place for outputs.
	AcceptorsOnly bool
	// Letter returns what keeps the format from holding a name, or "". It is nil
	// if names are not written.
	Letter func(a *Automaton, name string) (obstacle string)
	// Limits, if not nil, holds the whole header to further limits.
	Limits func(a *Automaton) error
}

// Check returns an error if the format, which has the given name, cannot hold a.
// It looks at the header of a, not at its tables.
func (w Writer) Check(format string, a *Automaton) error {
	if w.AcceptorsOnly && a.Kind != Acceptor {
		return fmt.Errorf("%w: %s cannot hold the outputs of a %v machine; json, learnlib and jflap can", randgen.ErrFormat, format, a.Kind)
	}
	for _, name := range a.Alphabet {
		if w.Letter == nil {
			break
		}
		obstacle := "it is not UTF-8"
		if utf8.ValidString(name) {
			obstacle = w.Letter(a, name)
		}
		if obstacle != "" {
			return fmt.Errorf("%w: %s cannot hold the letter %.40q: %s", randgen.ErrFormat, format, name, obstacle)
		}
	}
	if w.Limits != nil {
		return w.Limits(a)
	}
	return nil
}

// IsAlphanumeric reports whether r is an ASCII letter or digit.
func IsAlphanumeric(r rune) bool { return r < 0x80 && (unicode.IsLetter(r) || unicode.IsDigit(r)) }
