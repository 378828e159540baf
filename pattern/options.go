package pattern

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/letters"
)

// An Option changes the words of a pattern, or bounds the work.
type Option func(*request) error

// A request is what the options make of a call.
type request struct {
	alphabet []rune
	classes  []set
	maxBytes int64
}

// Alphabet gives the distinct characters that "." and negated classes range over,
// in place of printable ASCII. A character that the pattern names needs no place in it.
func Alphabet(characters []rune) Option {
	return func(r *request) error {
		if len(characters) == 0 || slices.ContainsFunc(characters, func(c rune) bool { return !utf8.ValidRune(c) }) {
			return fmt.Errorf("%w: the alphabet is empty or not Unicode", randgen.ErrInvalid)
		}
		r.alphabet = slices.Clone(characters)
		return letters.Distinct(characters)
	}
}

// Any matches every word, for when [Classes] say all there is to say.
const Any = `(?s).*`

// maxClasses is the most that fit maxStates, with a state for each subset.
const maxClasses = 16

// Classes keeps the words that have a character of every class, and no others.
// Without an [Alphabet], "." ranges over all their characters. There may be 16
// classes, and they may overlap.
//
// A class lists code points and ranges, as in "a-z_". A hyphen that is first or last
// stands for itself. A backslash before a letter, a hyphen or a backslash is an
// escape as in Go, such as \d, \p{Greek} or \x{1F600}. Nothing else is special.
func Classes(classes ...string) Option {
	return func(r *request) error {
		if total := len(r.classes) + len(classes); total > maxClasses {
			return fmt.Errorf("%w: there are %d classes, and at most %d are possible", randgen.ErrTooLarge, total, maxClasses)
		}
		for _, class := range classes {
			characters, err := parseClass(class)
			if err != nil {
				return err
			}
			r.classes = append(r.classes, characters)
		}
		return nil
	}
}

// MaxBytes bounds the memory of [Compile], of [Pattern.Automaton], and of each table
// that package words builds for the pattern. The default is 1 GiB.
func MaxBytes(bytes int64) Option {
	return func(r *request) error {
		r.maxBytes = bytes
		return nil
	}
}

func newRequest(options []Option) (*request, error) {
	r := &request{maxBytes: 1 << 30}
	for _, option := range options {
		if option == nil {
			return nil, fmt.Errorf("%w: an option is nil", randgen.ErrInvalid)
		}
		if err := option(r); err != nil {
			return nil, err
		}
	}
	return r, nil
}

var printableASCII = set{{' ', '~'}}

// universe returns what "." and negated classes range over.
func (r *request) universe() set {
	switch {
	case r.alphabet != nil:
		return setOf(r.alphabet)
	case r.classes != nil:
		return newSet(slices.Concat(r.classes...))
	}
	return printableASCII
}
