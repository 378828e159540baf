package dfatest

import (
	"cmp"
	"context"
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
)

// Search runs a property on automata until it returns an error or panics, and then
// shrinks that failure. It takes every automaton of the smallest sizes, for up to
// half of the count, and then draws growing ones. Each is accessible, numbered
// breadth-first, and the property's to keep or change.
//
// A run that is no longer needed has its context cancelled. An error of Search
// itself is about the options, a class too rare to draw, or the cause of ctx's end.
func Search(ctx context.Context, holds func(context.Context, *dfa.Automaton) error, options ...Option) (Report, error) {
	if holds == nil {
		return Report{}, errNilFunction
	}
	return search(ctx, 1, func(ctx context.Context, in input) error { return holds(ctx, in[0]) }, options)
}

// SearchPairs is [Search] for pairs of automata, ordered by their states together.
// Of the drawn pairs a quarter each are independent, one change apart, equivalent,
// and one change from equivalent, as far as the class allows.
func SearchPairs(ctx context.Context, holds func(ctx context.Context, a, b *dfa.Automaton) error, options ...Option) (Report, error) {
	if holds == nil {
		return Report{}, errNilFunction
	}
	return search(ctx, 2, func(ctx context.Context, in input) error { return holds(ctx, in[0], in[1]) }, options)
}

func search(ctx context.Context, members int, p property[input], options []Option) (Report, error) {
	c, err := newConfig(options)
	if err != nil {
		return Report{}, err
	}
	return c.search(ctx, members, onCopies(p))
}

func (c *config) search(ctx context.Context, members int, p property[input]) (Report, error) {
	report := Report{Seed: c.seed}
	if c.nfas || c.patterns || c.unreachable || c.acyclic {
		return report, fmt.Errorf("%w: the options NFAs, Patterns, Unreachable and Acyclic are for requests; use CheckLibrary or SearchRequests", randgen.ErrInvalid)
	}
	plan, err := newSchedule(ctx, c, members)
	if err != nil {
		return report, cmp.Or(context.Cause(ctx), err)
	}
	run := func(ctx context.Context, t trial) error {
		if t.err != nil {
			return t.err
		}
		return p.run(ctx, t.input)
	}
	s := newTableShrinker(&tables{config: c, plan: plan, canonical: true}, p)
	c.progress(Searching, 0, c.count)
	for t, failure := range inOrder(ctx, c.jobs, plan.trials(ctx), run) {
		if err := cmp.Or(context.Cause(ctx), t.err); err != nil {
			return report, err
		}
		if report.Runs++; t.listed {
			report.Listed++
		}
		if c.progress(Searching, report.Runs, c.count); failure != nil {
			s.best, s.failure, s.run = t.input, failure, report.Runs
			break
		}
	}
	if s.best != nil {
		report.Failure, err = s.settle(ctx)
	}
	return report, cmp.Or(context.Cause(ctx), err)
}
