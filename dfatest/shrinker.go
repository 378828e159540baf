package dfatest

import (
	"context"
	"errors"
	"iter"
)

// A space is a kind of input, as a shrinker sees it. Where there is no input, as
// after a step that does not apply, T is nil.
type space[T any] interface {
	// moves define a local minimum.
	moves() []move[T]
	// leaps yields sets of proposals for when no move helps. room returns the runs that are left.
	leaps(ctx context.Context, best T, room func() int) iter.Seq[iter.Seq2[int64, T]]
	// admit returns a proposal that came from best, or a repair of it, if that is in the class.
	admit(ctx context.Context, proposal, best T) (T, error)
	measure(T) measure
	// cells is about the size of an input in memory, and 0 for nil alone.
	cells(T) int
}

// A shrinker descends from one failing input to smaller ones.
type shrinker[T any] struct {
	*config
	space    space[T]
	property property[T]
	describe func(T) (f Failure, states int)

	// These may be nil.
	afresh    property[T]    // confirms a failure, in place of the property
	hasPassed func(T) bool   // tells the inputs that the search has run
	begin     func()         // takes a first step of its own
	other     func(T, error) // is told of the failures with other symptoms

	best        T
	failure     error
	run         int // of the search, which found the failure
	foundStates int
	tries       int // of a candidate, before it counts as passed
	passed      map[digest]bool
	runs        int
	skipped     waste
	spent       bool // whether the budget has kept a candidate from its run
	err         error
}

func (s *shrinker[T]) isSameFailure(err error) bool {
	return err != nil && !isDeclined(err) && symptomOf(err) == symptomOf(s.failure)
}

// errDeclined is the result of an input that was not judged, for better or worse.
var errDeclined = errors.New("declined")

func isDeclined(err error) bool { return errors.Is(err, errDeclined) }

// shrink goes down to a local minimum, and leaps from there while it can.
func (s *shrinker[T]) shrink(ctx context.Context) Ending {
	if s.passed = map[digest]bool{}; s.begin != nil {
		s.begin()
	}
	for {
		for s.round(ctx) {
			continue
		}
		if s.spent {
			return OutOfBudget
		}
		if !s.leap(ctx) {
			return LocalMinimum
		}
	}
}

// round tries every step once, and reports whether any was taken. After a step it
// goes on from the same number, since the steps before it have just missed.
func (s *shrinker[T]) round(ctx context.Context) (moved bool) {
	for _, family := range s.space.moves() {
		for from, taken := int64(0), true; taken; moved = moved || taken {
			from, taken = s.takeFirst(ctx, family(s.best).from(from))
		}
	}
	return moved
}

func (s *shrinker[T]) leap(ctx context.Context) bool {
	for proposals := range s.space.leaps(ctx, s.best, func() int { return s.budget - s.runs }) {
		if _, taken := s.takeFirst(ctx, proposals); taken {
			return true
		}
	}
	return false
}

// takeFirst moves to the first proposal that fails, and returns its number. Work
// that other jobs have done past that one leaves no trace.
func (s *shrinker[T]) takeFirst(ctx context.Context, proposals iter.Seq2[int64, T]) (number int64, taken bool) {
	var first candidate[T]
	var failure error
	run := func(ctx context.Context, c candidate[T]) error { return s.try(ctx, c.input) }
	for c, err := range inOrder(ctx, s.jobs, s.candidates(ctx, proposals), run) {
		if ctx.Err() != nil { // which may be why it failed
			continue
		}
		s.runs++
		if s.progress(Shrinking, s.runs, s.budget); s.isSameFailure(err) {
			first, failure = c, err
			break
		}
		if s.passed[c.digest] = true; err != nil && s.other != nil && !isDeclined(err) {
			s.other(c.input, err)
		}
	}
	if failure == nil {
		return 0, false
	}
	s.best, s.failure, s.skipped, s.spent = first.input, failure, first.skipped, false
	s.report(Unfinished, rate{})
	return first.number, true
}

// try runs an input until it does not pass, or the tries are over.
func (s *shrinker[T]) try(ctx context.Context, in T) (err error) {
	for try := 0; try < s.tries && err == nil && (try == 0 || ctx.Err() == nil); try++ {
		err = s.property.run(ctx, in)
	}
	return err
}
