package dfatest

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/nfa"
)

// SearchRequests runs a property on requests for one operation. The property gets
// an answer from the code under test, and returns what [Request.Judge] makes of it.
// It may decline a request with [errors.ErrUnsupported]. The request is its own to
// keep, but must be unchanged when it is judged.
//
// The inputs are chosen to find bugs: first the smallest, and then growing ones, of
// which a part are uniform. By default they are 2,000 complete DFAs of 1 to 8 states.
// The search goes on after a failure, and shrinks one of each [Symptom]. After eight
// it takes up only those that Judge gives. Requests stay in their class while they
// shrink, and keep their letters.
//
// Its own errors are those of [Search]. The failures so far come with them, also
// those that waited to be shrunk, of which [Found] has not told.
func SearchRequests(ctx context.Context, op Operation, holds func(context.Context, Request) error, options ...Option) (Outcome, error) {
	c, err := newConfig(requestDefaults(options))
	if err != nil {
		return Outcome{Op: op}, err
	}
	outcome, err := c.searchRequests(ctx, op, holds)
	outcome.Op, outcome.Seed = op, c.seed
	return outcome, cmp.Or(context.Cause(ctx), err)
}

func (c *config) searchRequests(ctx context.Context, op Operation, holds func(context.Context, Request) error) (Outcome, error) {
	if holds == nil {
		return Outcome{}, errNilFunction
	}
	if c.confirm == nil {
		c.confirm = holds
	}
	if err := c.validateRequests(); err != nil {
		return Outcome{}, err
	}
	halved := *c // a schedule lists up to half of its count, and requests a quarter
	halved.count = max(c.count/2, 1)
	plan, err := newSchedule(ctx, &halved, op.Operands())
	if err != nil {
		return Outcome{}, err
	}
	// The options of a class are closed to us, so a member shows its kind and letters.
	member, err := drawing{plan, ctx, randgen.NewSource(c.seed, 0)}.random(plan.least)
	switch {
	case err != nil:
		return Outcome{}, err
	case member.Kind != dfa.Acceptor && (c.nfas || c.patterns):
		return Outcome{}, fmt.Errorf("%w: NFAs and patterns have no outputs", randgen.ErrInvalid)
	case member.Kind != dfa.Acceptor && !op.takesMachines() || !slices.Contains(Operations(), op):
		return Outcome{}, Request{Op: op, Machine: member}.Validate()
	}
	header := &nfa.Automaton{Letters: member.Letters, Alphabet: member.Alphabet}
	switch {
	case c.patterns:
		d, err := newPatternDomain(c, header)
		if err != nil {
			return Outcome{}, err
		}
		return hunt(ctx, c, op, d, holds)
	case c.nfas:
		return hunt(ctx, c, op, nfaDomain{c, header, op}, holds)
	}
	return hunt(ctx, c, op, newDFADomain(plan, header, member.Kind, op), holds)
}

// An Outcome is the result of a search for one operation.
type Outcome struct {
	Op   Operation
	Seed uint64 // with the same options, it gives the same requests

	Runs    int // the requests that passed or failed
	Listed  int // how many of them came from the lists of the smallest
	Uniform int // how many had uniform automata

	Declined int // the requests that the property declined
	// Skipped counts the requests that were not made. They were too hard to ask
	// for, or like others that had been declined or were slow to fail.
	Skipped int

	Failures []*Failure // in the order in which they were found
}

// String sums the search up in a line.
func (o Outcome) String() string {
	if o.Runs == 0 {
		return fmt.Sprintf("%s: unsupported", o.Op)
	}
	line := fmt.Sprintf("%s: passed %s", o.Op, counted(o.Runs, "run"))
	if len(o.Failures) > 0 {
		line = fmt.Sprintf("%s: %s in %s", o.Op, counted(len(o.Failures), "failure"), counted(o.Runs, "run"))
	}
	line += fmt.Sprintf(" (%d smallest, %d uniform, %d shaped)", o.Listed, o.Uniform, o.Runs-o.Listed-o.Uniform)
	if o.Declined > 0 {
		line += fmt.Sprintf("; %d more were unsupported", o.Declined)
	}
	if o.Skipped > 0 {
		line += fmt.Sprintf("; %d were skipped, to save time", o.Skipped)
	}
	return line
}
