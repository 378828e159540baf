// Package form holds the one form of a grammar that every reader gives, and that the walk
// and the recogniser take.
//
// A reader refuses only what spoils a whole file. What spoils one rule becomes a [Fault]
// in it, which is reported only if the start rule needs that rule.
package form

import (
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/runes"
)

// The limits of a grammar.
const (
	MaxDepth = 1000    // of brackets within one rule
	MaxCount = 100_000 // of a repeat
)

// A File is the text of a grammar, or of a part of one.
type File struct{ Name, Text string }

// A Place is a line of a file. The file's name may be empty.
type Place struct {
	File string
	Line int
}

// Errorf returns an error that names the place and wraps [randgen.ErrInvalid].
func (p Place) Errorf(format string, args ...any) error {
	return p.wrap(randgen.ErrInvalid, fmt.Sprintf(format, args...))
}

// TooLargef returns an error that names the place and wraps [randgen.ErrTooLarge].
func (p Place) TooLargef(format string, args ...any) error {
	return p.wrap(randgen.ErrTooLarge, fmt.Sprintf(format, args...))
}

func (p Place) wrap(kind error, cause string) error {
	if p.Line > 0 {
		cause = fmt.Sprintf("line %d: %s", p.Line, cause)
	}
	if p.File != "" {
		cause = p.File + ": " + cause
	}
	return fmt.Errorf("%w: %s", kind, cause)
}

// A Grammar is a list of rules with distinct names, in the order of their files.
type Grammar struct {
	Rules []Rule

	// Bytes says that a character is a byte. Otherwise it is a code point, in UTF-8.
	Bytes bool

	// Lexer is nil unless a word is a sequence of tokens. Then characters stand only
	// below a [Token], and the recogniser does not look there.
	Lexer Lexer

	// Gap spells one token that the Lexer hides, such as white space or a comment. It is
	// nil if there is none.
	Gap *Node
}

// A Rule gives a name to a node.
type Rule struct {
	Name string
	Place
	Body *Node

	// Auxiliary marks a rule that is never the start by default: a core rule of ABNF,
	// or a rule of a lexer.
	Auxiliary bool
}

// An Op is a kind of node.
type Op uint8

// The comment of an Op names the fields that it uses.
const (
	Sequence Op = iota // all of Items in turn; with none, the empty word
	Choice             // one of Items; with none, no word, and Err may say why
	Repeat             // Items[0], from Min to Max times; an option is 0 to 1
	Literal            // Text, in either case if Caseless
	Class              // one character of Set
	Call               // the rule whose name is Text
	Token              // one token of Kind, which Items[0] spells
	End                // the empty word, at the end of the word only
	Space              // what Items[0] matches, which the walk spells as one space between tokens
	Fault              // what cannot be honoured, for the reason Err; Items are the calls in it
)

// Unbounded is the Max of a repeat that has none.
const Unbounded = -1

// A Node is an expression. Several may share an item, but there is no cycle except by a
// [Call]. Nothing changes a node once its reader has returned.
type Node struct {
	Op Op
	Place
	Items    []*Node
	Min, Max int
	Text     string
	Caseless bool // only the letters of ASCII have two cases
	Set      runes.Set
	Kind     int // at least 0
	Err      error

	// Wildcard marks a Choice that stands for "any token but these". A cover need not
	// use each of its items.
	Wildcard bool
}

// Join returns a sequence or a choice of items, or the item if there is just one.
func Join(op Op, items ...*Node) *Node {
	if len(items) == 1 {
		return items[0]
	}
	return &Node{Op: op, Items: items}
}

// A Lexer cuts a text into tokens. It must be safe for concurrent use.
//
// The walk spells a token again until the Lexer reads it as itself, and puts a gap before
// it if the token before would otherwise change. It then has the whole word read again.
type Lexer interface {
	// Next reads the token at the start of a text that runs to the end of the word. It
	// returns the token's kind or [Hidden], its length in bytes, and the modes after it.
	// The length is 0 if no token starts there. Only the empty word is read as an empty
	// text, and its kind is Hidden unless a token matches there.
	Next(modes Modes, text string) (kind, length int, after Modes)
}

// The kinds that no parser's token has.
const (
	Hidden  = -1 // the parser does not see it
	Unknown = -2 // the lexer cannot tell, and gives the length 0; such a word gets no label
)

// Modes is all that a Lexer remembers between tokens, in a spelling of its own. It is
// empty at the start of a word.
type Modes string
