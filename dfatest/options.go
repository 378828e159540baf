package dfatest

import (
	"fmt"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
)

// An Option changes how failures are searched for or shrunk.
type Option func(*config)

type config struct {
	minStates, maxStates, letters int
	class                         []dfa.Option // nil unless the user chose one
	count, budget, jobs           int
	seed                          uint64
	uniform                       bool
	progress                      func(Stage, int, int)
	found                         func(*Failure)
	requestConfig
}

// States sets the range of the numbers of states to try, by default 1 to 100. A
// failure may shrink below it.
func States(least, most int) Option {
	return func(c *config) { c.minStates, c.maxStates = least, most }
}

// Letters sets the number of letters, by default 2. A failure may shrink to fewer,
// unless the class names them with [dfa.Alphabet].
func Letters(count int) Option { return func(c *config) { c.letters = count } }

// Class selects the automata to try, as the options of [dfa.Random] do. Shrinking
// stays in the class. The default is the complete DFAs.
func Class(options ...dfa.Option) Option {
	return func(c *config) { c.class = append([]dfa.Option{}, options...) }
}

// Count sets the number of inputs to try, by default 10,000.
func Count(inputs int) Option { return func(c *config) { c.count = inputs } }

// Seed fixes the seed, which is otherwise taken from the system.
func Seed(seed uint64) Option { return func(c *config) { c.seed = seed } }

// Uniform makes every drawn automaton uniform in the class, for its number of
// states, and the members of a pair independent. By default half are given
// redundant states, and most pairs are related.
func Uniform() Option { return func(c *config) { c.uniform = true } }

// Budget sets how many runs shrinking may take, by default 20,000. It bounds
// in proportion the work on candidates that turn out not to need a run.
func Budget(runs int) Option { return func(c *config) { c.budget = runs } }

// Jobs runs the property on so many inputs at a time, by default one. The result
// is the same for any number.
func Jobs(count int) Option { return func(c *config) { c.jobs = count } }

// A Stage is a part of a search.
type Stage int

// The stages of a search.
const (
	Searching Stage = iota // for a failure, up to the count
	Shrinking              // a failure, up to the budget
)

// Progress has report called as a stage begins and after each of its runs, with the
// runs so far and the most that it may take. Calls do not overlap.
func Progress(report func(stage Stage, runs, most int)) Option {
	return func(c *config) { c.progress = report }
}

// Found has report called as soon as a failure is found, and each time that it gets
// smaller, with the ending [Unfinished]. A last call has the failure as it is
// returned. Calls do not overlap, and report must not change what it is given.
func Found(report func(*Failure)) Option { return func(c *config) { c.found = report } }

func newConfig(options []Option) (*config, error) {
	c := &config{minStates: 1, maxStates: 100, letters: 2, count: 10_000, budget: 20_000, jobs: 1, seed: rand.Uint64()}
	for _, option := range options {
		if option == nil {
			return nil, fmt.Errorf("%w: an option is nil", randgen.ErrInvalid)
		}
		option(c)
	}
	if c.progress == nil {
		c.progress = func(Stage, int, int) {}
	}
	switch {
	case c.minStates < 1:
		return nil, fmt.Errorf("%w: an automaton needs at least one state, not %d", randgen.ErrInvalid, c.minStates)
	case c.minStates > c.maxStates:
		return nil, fmt.Errorf("%w: the range of states %d..%d is empty", randgen.ErrInvalid, c.minStates, c.maxStates)
	case c.count < 1:
		return nil, fmt.Errorf("%w: a count of %d would test nothing", randgen.ErrInvalid, c.count)
	case c.jobs < 1:
		return nil, fmt.Errorf("%w: the number of jobs must be at least 1", randgen.ErrInvalid)
	case c.budget < 0:
		return nil, fmt.Errorf("%w: the budget is negative", randgen.ErrInvalid)
	}
	return c, nil
}

var errNilFunction = fmt.Errorf("%w: the function to run is nil", randgen.ErrInvalid)
