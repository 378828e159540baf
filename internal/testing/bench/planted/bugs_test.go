package planted

import (
	"context"
	"errors"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// A bug switches one mistake on. With none, the algorithms are right.
type bug int

const (
	none               bug = iota
	oneSplitIsStable       // a round that splits off one class is taken for a fixed point
	unorderedSignature     // the successors' classes are kept as a set
	logRounds              // log n rounds are taken to be enough
	noSeparator            // the classes 1, 12 and 11, 2 have the same signature
	onlySmallerHalf        // a waiting block is split, and only its smaller half waits
	splitterSplits         // the splitter is not copied, and shrinks while in use
	flagResetInLoop        // only a change in the table's last row causes another pass
	halfTable              // (p, q) is marked, and (q, p) looked up
	missesCycles           // only states with equal rows are merged
	firstStateOnly         // a pair counts as visited once its first state is
	shortWords             // only words shorter than the larger automaton are tried
	bothSeen               // two states that were each merged count as merged with each other
	wrongStride            // a pair is numbered by the size of the wrong automaton
	unorderedPair          // (p, q) and (q, p) are one state
	bothMustMove           // a union lacks a transition wherever one operand does
)

// A subject is an algorithm with a bug.
type subject struct {
	name string
	bug  bug
	algorithm
	partial bool
	// smallest is the fewest states in all of a failing input with one or two letters.
	// It is 0 where the lists that would show it are too long.
	smallest int
}

var subjects = []subject{
	{"Moore/OneSplitIsStable", oneSplitIsStable, minimiser(moore), false, 4},
	{"Moore/UnorderedSignature", unorderedSignature, minimiser(moore), false, 3},
	{"Moore/LogRounds", logRounds, minimiser(moore), false, 6},
	{"Moore/NoSeparator", noSeparator, minimiser(moore), false, 0},
	{"Hopcroft/OnlySmallerHalf", onlySmallerHalf, minimiser(hopcroft), false, 7},
	{"Hopcroft/SplitterSplits", splitterSplits, minimiser(hopcroft), false, 4},
	{"Table/FlagResetInLoop", flagResetInLoop, minimiser(tableFilling), false, 4},
	{"Table/HalfTable", halfTable, minimiser(tableFilling), false, 3},
	{"Rows/MissesCycles", missesCycles, minimiser(equalRows), false, 2},
	{"Equivalence/FirstStateOnly", firstStateOnly, checker(searchPairs), false, 3},
	{"Equivalence/ShortWords", shortWords, checker(searchPairs), false, 4},
	{"Equivalence/BothSeen", bothSeen, checker(hopcroftKarp), false, 4},
	{"Union/WrongStride", wrongStride, product(union), false, 5},
	{"Union/UnorderedPair", unorderedPair, product(union), false, 4},
	{"Union/BothMustMove", bothMustMove, product(union), true, 2},
}

// An algorithm is judged on so many automata. For one, b is nil.
type algorithm struct {
	members int
	judge   func(a, b *dfa.Automaton, with bug) error
}

func minimiser(minimise func(*dfa.Automaton, bug) *dfa.Automaton) algorithm {
	return algorithm{1, func(a, _ *dfa.Automaton, with bug) error { return dfatest.MinimalOf(a, minimise(a, with)) }}
}

var errWrongAnswer = errors.New("wrong answer")

func checker(equivalent func(a, b *dfa.Automaton, with bug) bool) algorithm {
	return algorithm{2, func(a, b *dfa.Automaton, with bug) error {
		if equivalent(a, b, with) != (dfatest.SameBehaviour(a, b) == nil) {
			return errWrongAnswer
		}
		return nil
	}}
}

func product(build func(a, b *dfa.Automaton, with bug) *dfa.Automaton) algorithm {
	return algorithm{2, func(a, b *dfa.Automaton, with bug) error {
		return dfatest.SameBehaviour(build(a, b, none), build(a, b, with))
	}}
}

func (s subject) class() []dfa.Option {
	if s.partial {
		return []dfa.Option{dfa.Partial()}
	}
	return nil
}

// An outcome has the runs up to the first failure, and the states after shrinking.
// Both are 0 if nothing failed.
type outcome struct{ runs, states int }

func (s subject) search(ctx context.Context, options ...dfatest.Option) outcome {
	options = append(options, dfatest.Class(s.class()...))
	var report dfatest.Report
	if s.members == 1 {
		report = stattest.Must(dfatest.Search(ctx, func(_ context.Context, a *dfa.Automaton) error { return s.judge(a, nil, s.bug) }, options...))
	} else {
		report = stattest.Must(dfatest.SearchPairs(ctx, func(_ context.Context, a, b *dfa.Automaton) error { return s.judge(a, b, s.bug) }, options...))
	}
	if report.Failure == nil {
		return outcome{}
	}
	return outcome{report.Runs, states(report.Failure.Automaton, report.Failure.Second)}
}

func states(a, b *dfa.Automaton) int {
	if b == nil {
		return a.States
	}
	return a.States + b.States
}
