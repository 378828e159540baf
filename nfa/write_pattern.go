package nfa

import (
	"context"
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/format/regex"
)

// DefaultMaxPattern is the number of bytes to which [Automaton.Write] holds a pattern.
const DefaultMaxPattern = regex.DefaultMaxLength

// ErrPattern reports a pattern that [Automaton.Pattern] might give if it were allowed
// more bytes. It wraps [randgen.ErrTooLarge].
var ErrPattern = regex.ErrTooLong

// Pattern returns a regular expression of at most maxBytes in the syntax of package
// regexp. It has no anchors, and matches as a whole exactly the accepted words, each
// spelled as its letters in a row. Its length may be exponential in the number of
// states. Of the limits, only [Reserve] applies.
func (a *Automaton) Pattern(ctx context.Context, maxBytes int, limits ...Limit) (string, error) {
	if maxBytes < 1 {
		return "", fmt.Errorf("%w: the limit on a pattern is %d bytes, and must be at least 1", randgen.ErrInvalid, maxBytes)
	}
	b, err := newBudget(ctx, limits)
	if err != nil {
		return "", err
	}
	v, err := a.view()
	if err != nil {
		return "", err
	}
	return regex.Of(ctx, v, regex.Limits{MaxLength: maxBytes, Reserve: b.Reserve})
}
