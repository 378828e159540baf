package dfatest

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/randgen-go/randgen"
)

// requestConfig holds the options that only requests have.
type requestConfig struct {
	nfas, patterns, unreachable, acyclic bool
	syntax                               string
	epsilon                              float64
	minInitial, maxInitial               int
	minAccepting, maxAccepting           int
	maxLength                            int // negative unless the user chose one
	confirm                              func(context.Context, Request) error
}

// NFAs makes the automata of requests nondeterministic. Of a [Class], only the
// alphabet then matters.
func NFAs() Option { return func(c *config) { c.nfas = true } }

// Epsilon lets an NFA of n states have up to density*n epsilon edges, rounded up.
// The default is 2, and with 0 there are none.
func Epsilon(density float64) Option { return func(c *config) { c.epsilon = density } }

// InitialStates sets the range of the numbers of start states of NFAs, by default
// 1 to 1. Having none needs [Unreachable].
func InitialStates(least, most int) Option {
	return func(c *config) { c.minInitial, c.maxInitial = least, most }
}

// AcceptingStates sets the range of the numbers of accepting states of NFAs, which
// is by default free.
func AcceptingStates(least, most int) Option {
	return func(c *config) { c.minAccepting, c.maxAccepting = least, most }
}

// Unreachable lets the automata of requests have states that cannot be reached.
func Unreachable() Option { return func(c *config) { c.unreachable = true } }

// Acyclic keeps requests to automata without a cycle, and to patterns without an
// endless repeat. Deterministic automata must then be of a class with [dfa.Partial].
func Acyclic() Option { return func(c *config) { c.acyclic = true } }

// DefaultSyntax is the syntax of [Patterns] that means the same to most libraries.
const DefaultSyntax = "|*+?{[("

// Patterns gives requests patterns in Go's syntax, with as many letters written in
// them as [States] says. All may have letters in a row and plain parentheses. Each
// character of syntax allows one more construct:
//
//	| * + ?   themselves
//	{         the repeats {2}, {2,} and {2,3}
//	[         a class, such as [ab] or [a-c]
//	(         the empty word, as () or as an empty alternative
//	. ^       any letter of the alphabet, and any but some, as in [^a]
func Patterns(syntax string) Option {
	return func(c *config) { c.patterns, c.syntax = true, syntax }
}

// MaxLength bounds the words and lengths of requests. By default they are so short
// that a count can be found by trying every word, and fits any type of number.
func MaxLength(letters int) Option {
	return func(c *config) { c.maxLength = int(min(uint(letters), longestLength+1)) }
}

// longestLength is the most that [MaxLength] takes.
const longestLength = 10_000

// Confirm has the failures of requests confirmed by another form of the property:
// one that no earlier run can affect, as in a process of its own.
func Confirm(holds func(context.Context, Request) error) Option {
	return func(c *config) { c.confirm = holds }
}

// requestDefaults puts the defaults of requests before the options.
func requestDefaults(options []Option) []Option {
	return slices.Concat([]Option{
		States(1, 8), Count(2000), Epsilon(2), InitialStates(1, 1), AcceptingStates(0, math.MaxInt), func(c *config) { c.maxLength = -1 },
	}, options)
}

func (c *config) validateRequests() error {
	switch {
	case !(c.epsilon >= 0 && c.epsilon <= math.MaxFloat64):
		return fmt.Errorf("%w: the density of epsilon edges is %v, and must be a number from 0 up", randgen.ErrInvalid, c.epsilon)
	case c.minInitial < 0 || c.minInitial > c.maxInitial:
		return fmt.Errorf("%w: %d..%d is no range of start states", randgen.ErrInvalid, c.minInitial, c.maxInitial)
	case c.minAccepting < 0 || c.minAccepting > c.maxAccepting:
		return fmt.Errorf("%w: %d..%d is no range of accepting states", randgen.ErrInvalid, c.minAccepting, c.maxAccepting)
	case c.minInitial == 0 && !c.unreachable:
		return fmt.Errorf("%w: with no start state, all states are unreachable; allow such states too", randgen.ErrInvalid)
	case max(c.minInitial, c.minAccepting) > c.maxStates:
		return fmt.Errorf("%w: %d of %d states cannot be initial or accepting", randgen.ErrImpossible, max(c.minInitial, c.minAccepting), c.maxStates)
	case c.maxLength > longestLength:
		return fmt.Errorf("%w: the greatest length must be from 0 to %d", randgen.ErrInvalid, longestLength)
	}
	return nil
}
