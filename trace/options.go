package trace

// An Option narrows the words that qualify, or bounds the work.
type Option func(*request)

// A request is what the options make of a call.
type request struct {
	language
	distinct      bool
	maxTableBytes int64
}

// Only keeps the words with the given verdict, however rare they are.
func Only(accepted bool) Option {
	return func(r *request) { r.filtered, r.wanted = true, accepted }
}

// Distinct makes a Sampler draw without replacement: it remembers its words, and
// returns [randgen.ErrImpossible] once it has drawn them all.
func Distinct() Option { return func(r *request) { r.distinct = true } }

// MaxTableBytes bounds the table that [Only] needs for a rare verdict. The
// default is 1 GiB.
func MaxTableBytes(bytes int64) Option { return func(r *request) { r.maxTableBytes = bytes } }
