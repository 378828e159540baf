package trace

import (
	"fmt"

	"github.com/randgen-go/randgen"
)

// An Option narrows the words that qualify, or bounds the work.
type Option func(*request)

// A request is what the options make of a call.
type request struct {
	language
	distinct, balanced, uniformLengths bool
	maxTableBytes                      int64
}

// newRequest applies the options, and checks the automaton.
func newRequest(l language, options []Option) (request, error) {
	r := request{language: l, maxTableBytes: 1 << 30}
	for _, option := range options {
		if option == nil {
			return r, fmt.Errorf("%w: an option is nil", randgen.ErrInvalid)
		}
		option(&r)
	}
	return r, r.a.Validate()
}

// Only keeps the words with the given verdict, however rare they are.
func Only(accepted bool) Option {
	return func(r *request) { r.filtered, r.wanted = true, accepted }
}

// Balanced makes the even-numbered samples accepted words, from sample 0 on, and
// the odd-numbered ones rejected words. Each is drawn as with [Only].
func Balanced() Option { return func(r *request) { r.balanced = true } }

// UniformLengths draws the length first, uniformly among those that have a word
// that qualifies. With [Distinct], those are the lengths that have one left.
func UniformLengths() Option { return func(r *request) { r.uniformLengths = true } }

// Distinct makes a Sampler draw without replacement: it remembers its words, and
// returns [randgen.ErrImpossible] once it has drawn them all.
func Distinct() Option { return func(r *request) { r.distinct = true } }

// MaxTableBytes bounds the tables that are needed where few words qualify, and the
// memory in which a [Suite] is built. The default is 1 GiB.
func MaxTableBytes(bytes int64) Option { return func(r *request) { r.maxTableBytes = bytes } }
