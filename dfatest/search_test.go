package dfatest_test

import (
	"context"
	"io"
	"maps"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// inputs returns what a search that passes tries.
func inputs(t *testing.T, options ...dfatest.Option) (tried []*dfa.Automaton, report dfatest.Report) {
	options = append(options, dfatest.Seed(stattest.Source(t).Uint64()))
	report = stattest.Must(dfatest.Search(t.Context(), failing(func(a *dfa.Automaton) bool { tried = append(tried, a); return false }), options...))
	return tried, report
}

func TestSearchListsTheSmallestAndGrowsToTheLargest(t *testing.T) {
	for _, c := range []struct{ least, most, count, listed int }{
		{1, 30, 200, 50}, {1, 30, 3556, 1778}, {1, 3, 1778, 1778}, {2, 2, 60, 48}, {1, 50, 3, 2}, {7, 9, 20, 0},
	} {
		tried, report := inputs(t, dfatest.States(c.least, c.most), dfatest.Count(c.count))
		distinct := map[string]bool{}
		for _, a := range tried[:c.listed] {
			distinct[key(a)] = true
		}
		if len(tried) != c.count || report.Runs != c.count || report.Listed != c.listed || len(distinct) != c.listed ||
			tried[0].States != c.least || tried[c.count-1].States != c.most ||
			!slices.IsSortedFunc(tried, func(a, b *dfa.Automaton) int { return a.States - b.States }) {
			t.Errorf("%v: %v, %d distinct, from %d to %d states", c, report, len(distinct), tried[0].States, tried[len(tried)-1].States)
		}
	}
}

func TestSearchStaysInTheClassAndMakesHalfRedundant(t *testing.T) {
	classes := map[string][]dfa.Option{
		"connected": {dfa.StronglyConnected()}, "five accept": {dfa.AcceptCount(5)}, "minimal": {dfa.Minimal()}, "few accept": {dfa.AcceptProb(0.2)},
	}
	maps.Copy(classes, kinds)
	for name, class := range classes {
		t.Run(name, func(t *testing.T) {
			tried, _ := inputs(t, dfatest.States(10, 30), dfatest.Count(200), dfatest.Class(class...))
			redundant := 0
			for _, a := range tried {
				if !stattest.Must(a.IsIn(t.Context(), class...)) {
					t.Fatalf("tried %v", a)
				}
				if !stattest.Must(a.IsMinimal(t.Context())) {
					redundant++
				}
			}
			if redundant < 100 && name != "minimal" {
				t.Errorf("%d of 200 are redundant", redundant)
			}
		})
	}
	if tried, _ := inputs(t, dfatest.States(1, 9), dfatest.Count(30), dfatest.Class(dfa.AcceptCount(4), dfa.Minimal())); tried[0].States != 5 {
		t.Errorf("a class without small members began with %v", tried[0])
	}
}

func TestUniformSearchesDrawUniformly(t *testing.T) {
	var all []string
	for a := range stattest.Must(dfa.NewList(t.Context(), 2, 2)).All() {
		all = append(all, key(a))
	}
	var tried []string
	src := stattest.Source(t)
	stattest.Uniform(t, all, 200, func() (next string) {
		if len(tried) == 0 { // too few runs for the list
			stattest.Must(dfatest.Search(t.Context(), failing(func(a *dfa.Automaton) bool { tried = append(tried, key(a)); return false }),
				dfatest.States(2, 2), dfatest.Count(40), dfatest.Uniform(), dfatest.Seed(src.Uint64())))
		}
		next, tried = tried[0], tried[1:]
		return next
	})
}

func TestPairsAreListedAndThenRelated(t *testing.T) {
	distinct, equivalent, near, runs := map[string]bool{}, 0, 0, 0
	report := stattest.Must(dfatest.SearchPairs(t.Context(), func(ctx context.Context, a, b *dfa.Automaton) error {
		if runs++; runs <= 196 {
			distinct[key(a)+key(b)] = a.States+b.States <= 3
		} else if same, word, _ := a.Equivalent(ctx, b); same {
			equivalent++
		} else if len(word) > 3 {
			near++
		}
		return nil
	}, dfatest.Count(996), dfatest.Seed(stattest.Source(t).Uint64())))
	if report.Listed != 196 || len(distinct) != 196 || slices.Contains(slices.Collect(maps.Values(distinct)), false) || equivalent < 200 || near < 100 {
		t.Errorf("%v: %d distinct, %d equivalent, %d near", report, len(distinct), equivalent, near)
	}
}

func TestJobsDoNotChangeTheReport(t *testing.T) {
	for seed := range uint64(10) {
		var first dfatest.Report
		for _, jobs := range []int{1, 2, 7} {
			report := stattest.Must(dfatest.Search(t.Context(), failing(func(a *dfa.Automaton) bool { return a.States > 5 && chaotic(a) }),
				dfatest.States(9, 30), dfatest.Seed(seed), dfatest.Jobs(jobs), dfatest.Budget(40*int(seed))))
			if jobs == 1 {
				first = report
			}
			if report.Failure == nil || !reflect.DeepEqual(report, first) {
				t.Errorf("%d jobs: %v\none job: %v", jobs, report, first)
			}
		}
	}
}

func TestAFailureThatDoesNotRepeatIsNotShrunk(t *testing.T) {
	for _, failures := range []int{1, 2, 4} { // the last gives out in the middle of shrinking
		calls := 0
		f := stattest.Must(dfatest.Search(t.Context(), failing(func(*dfa.Automaton) bool { calls++; return calls <= failures }), dfatest.States(9, 9))).Failure
		if f.Ending != dfatest.Unrepeatable || f.Automaton.States != 9 {
			t.Errorf("%d failures: %v with %d states", failures, f.Ending, f.Automaton.States)
		}
	}
}

func TestThePropertyMayChangeItsInput(t *testing.T) {
	f := stattest.Must(dfatest.Search(t.Context(), failing(func(a *dfa.Automaton) bool {
		defer func() { clear(a.Transitions); a.States = 0 }()
		return a.States >= 5
	}))).Failure
	if f.Automaton.States != 5 || stattest.Must(f.Automaton.Canonical()).States != 5 {
		t.Errorf("got %v", f.Automaton)
	}
}

func TestSearchesRefuse(t *testing.T) {
	passes := failing(hasStates(math.MaxInt))
	search := func(options ...dfatest.Option) error {
		return stattest.Err(dfatest.Search(t.Context(), passes, options...))
	}
	ended, cancel := context.WithCancelCause(t.Context())
	stopsShrinking := failing(func(a *dfa.Automaton) bool {
		if a.States < 9 {
			cancel(io.EOF)
		}
		return true
	})
	stattest.Errors(t, []stattest.Failure{
		{Err: search(nil), Is: randgen.ErrInvalid},
		{Err: search(dfatest.States(0, 3)), Is: randgen.ErrInvalid},
		{Err: search(dfatest.States(4, 3)), Is: randgen.ErrInvalid, Says: "empty"},
		{Err: search(dfatest.States(1, math.MaxInt)), Is: randgen.ErrTooLarge},
		{Err: search(dfatest.Letters(0)), Is: randgen.ErrInvalid},
		{Err: search(dfatest.Count(0)), Is: randgen.ErrInvalid},
		{Err: search(dfatest.Jobs(0)), Is: randgen.ErrInvalid},
		{Err: search(dfatest.Budget(-1)), Is: randgen.ErrInvalid},
		{Err: search(dfatest.Class(dfa.Alphabet("x"))), Is: randgen.ErrInvalid},
		{Err: search(dfatest.Class(dfa.AcceptCount(101))), Is: randgen.ErrImpossible},
		{Err: search(dfatest.States(50, 50), dfatest.Class(dfa.Minimal(), dfa.AcceptProb(1e-9), dfa.MaxAttempts(3))), Is: randgen.ErrTooRare},
		{Err: stattest.Err(dfatest.Search(t.Context(), nil)), Is: randgen.ErrInvalid},
		{Err: stattest.Err(dfatest.SearchPairs(t.Context(), nil)), Is: randgen.ErrInvalid},
		{Err: stattest.Err(dfatest.Search(ended, stopsShrinking, dfatest.States(9, 9))), Is: io.EOF},
		{Err: stattest.Err(dfatest.Search(ended, passes)), Is: io.EOF},
		{Err: stattest.Err(dfatest.Shrink(t.Context(), nil, passes)), Is: randgen.ErrInvalid},
		{Err: stattest.Err(dfatest.Shrink(t.Context(), fromJSON(door), passes)), Is: randgen.ErrInvalid, Says: "does not fail"},
		{Err: stattest.Err(dfatest.Shrink(t.Context(), fromJSON(door), passes, dfatest.Class())), Is: randgen.ErrInvalid, Says: "not in the class"},
	})
}
