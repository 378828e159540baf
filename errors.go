package randgen

import "errors"

// The errors of this module wrap one of these, unless they come from a context,
// a reader or a writer. Test for them with [errors.Is].
var (
	// ErrInvalid reports an argument or a file that makes no sense, such as a
	// negative size, a repeated letter or a syntax error.
	ErrInvalid = errors.New("invalid input")

	// ErrImpossible reports that no object has the properties asked for.
	ErrImpossible = errors.New("impossible request")

	// ErrTooLarge reports a size past a documented limit.
	ErrTooLarge = errors.New("too large")

	// ErrTooRare reports that no attempt hit the class asked for.
	ErrTooRare = errors.New("too rare")

	// ErrFormat reports an object that the chosen format cannot hold faithfully.
	ErrFormat = errors.New("unsuitable format")

	// ErrBrokenSource reports a source that returned the same word four times in
	// a row, which a sound one does with probability 2^-192.
	ErrBrokenSource = errors.New("the random source is stuck on one value")
)
