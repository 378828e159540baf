package dfatest_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/nfa"
)

func searchRequests(t *testing.T, op dfatest.Operation, holds func(dfatest.Request) error, options ...dfatest.Option) dfatest.Outcome {
	options = append([]dfatest.Option{dfatest.Count(300), dfatest.Seed(stattest.Source(t).Uint64())}, options...)
	return stattest.Must(dfatest.SearchRequests(t.Context(), op, func(_ context.Context, r dfatest.Request) error { return holds(r) }, options...))
}

func isAccessible(a *nfa.Automaton) bool {
	return len(a.Initial) > 0 && stattest.Must(a.Accessible()).States == a.States
}

// isAcyclic peels off the edges that lead to no further edge.
func isAcyclic(a *nfa.Automaton) bool {
	edges := a.Edges
	for range a.States {
		edges = slices.DeleteFunc(slices.Clone(edges), func(e nfa.Edge) bool {
			return !slices.ContainsFunc(edges, func(f nfa.Edge) bool { return f.From == e.To })
		})
	}
	return len(edges) == 0
}

func hasEpsilon(a *nfa.Automaton) bool {
	return slices.ContainsFunc(a.Edges, func(e nfa.Edge) bool { return e.Letter == nfa.Epsilon })
}

func isComplete(a *nfa.Automaton) bool {
	return a.IsDeterministic() && len(a.Edges) == a.States*a.Letters
}

func TestRequestsStayInTheirClassWhileTheyShrink(t *testing.T) {
	type options = []dfatest.Option
	accepting := func(a *nfa.Automaton) int { return strings.Count(fmt.Sprint(a.Accepting), "true") }
	nfas, partial := dfatest.NFAs(), dfatest.Class(dfa.Partial())
	for name, c := range map[string]struct {
		options   options
		all, some func(*nfa.Automaton) bool
	}{
		"complete": {nil, func(a *nfa.Automaton) bool { return isComplete(a) && isAccessible(a) }, func(a *nfa.Automaton) bool { return a.Initial[0] > 0 }},
		"partial":  {options{partial}, func(a *nfa.Automaton) bool { return a.IsDeterministic() && isAccessible(a) }, isAcyclic},
		"minimal": {options{dfatest.Class(dfa.Minimal())}, func(a *nfa.Automaton) bool {
			return isComplete(a) && stattest.Must(stattest.Must(a.DFA()).IsMinimal(t.Context()))
		}, isComplete},
		"unreachable": {options{dfatest.Unreachable()}, isComplete, func(a *nfa.Automaton) bool { return !isAccessible(a) }},
		"acyclic": {options{partial, dfatest.Acyclic(), dfatest.Unreachable()}, func(a *nfa.Automaton) bool { return a.IsDeterministic() && isAcyclic(a) },
			func(a *nfa.Automaton) bool { return !isAccessible(a) }},
		"nfa":         {options{nfas}, func(a *nfa.Automaton) bool { return len(a.Initial) == 1 && isAccessible(a) }, hasEpsilon},
		"no epsilon":  {options{nfas, dfatest.Epsilon(0)}, func(a *nfa.Automaton) bool { return !hasEpsilon(a) }, func(a *nfa.Automaton) bool { return !a.IsDeterministic() }},
		"acyclic nfa": {options{nfas, dfatest.Acyclic()}, func(a *nfa.Automaton) bool { return isAcyclic(a) && isAccessible(a) }, hasEpsilon},
		"starts": {options{nfas, dfatest.InitialStates(2, 3)}, func(a *nfa.Automaton) bool { return len(a.Initial) >= 2 && len(a.Initial) <= 3 && isAccessible(a) },
			func(a *nfa.Automaton) bool { return len(a.Initial) == 3 }},
		"no start":    {anyNFAs(8), func(a *nfa.Automaton) bool { return len(a.Initial) <= 2 }, func(a *nfa.Automaton) bool { return len(a.Initial) == 0 && a.States > 3 }},
		"two accept":  {options{nfas, dfatest.AcceptingStates(2, 2)}, func(a *nfa.Automaton) bool { return accepting(a) == 2 }, hasEpsilon},
		"many states": {options{nfas, dfatest.States(1, 40)}, isAccessible, func(a *nfa.Automaton) bool { return a.States > 30 }},
	} {
		t.Run(name, func(t *testing.T) {
			for _, op := range []dfatest.Operation{dfatest.OpAccepts, dfatest.OpUnion} {
				seen := false
				outcome := searchRequests(t, op, func(r dfatest.Request) error {
					for _, a := range r.Automata {
						if seen = seen || c.some(a); !c.all(a) || a.Letters != 3 || a.States > 8 && name != "many states" {
							t.Fatalf("given %v", a)
						}
					}
					if a := r.Automata[0]; a.States > 3 { // a few ways to fail, so that there is much to shrink
						return dfatest.Symptom(fmt.Sprint(len(a.Edges) / 3 % 3))
					}
					return nil
				}, append(c.options, dfatest.Letters(3), dfatest.Budget(150))...)
				if !seen || len(outcome.Failures) < 2 {
					t.Errorf("%v; saw what the class allows: %v", outcome, seen)
				}
			}
		})
	}
}

func TestPatternsKeepToTheirSyntax(t *testing.T) {
	for syntax, allowed := range map[string]string{"": "", "|*": "|*", "{": "{,}01234", "[?": "[]?", dfatest.DefaultSyntax: "|*+?{,}01234[]"} {
		seen := ""
		searchRequests(t, dfatest.OpIsEquivalent, func(r dfatest.Request) error {
			both := strings.Join(r.Patterns, " ")
			if seen += both; strings.Trim(both, "ab() "+allowed) != "" || !strings.Contains(syntax, "(") && strings.Contains(both, "()") {
				t.Fatalf("%q gave %s", syntax, both)
			}
			return map[bool]error{true: errFails}[len(both) > 14]
		}, dfatest.Patterns(syntax), dfatest.Budget(200))
		if strings.Trim(syntax, seen) != "" {
			t.Errorf("%q is not all used", syntax)
		}
	}
}

func TestMachinesAreRequestedAndJudged(t *testing.T) {
	for _, class := range []dfatest.Option{dfatest.Class(dfa.Mealy(2)), dfatest.Class(dfa.Moore(3), dfa.Partial())} {
		for op, failures := range map[dfatest.Operation]int{dfatest.OpEquivalent: 0, dfatest.OpMinimal: 1} {
			outcome := searchRequests(t, op, func(r dfatest.Request) error { return r.Judge(t.Context(), dfatest.Answer{Machine: r.Machine}) }, class, dfatest.Unreachable())
			if len(outcome.Failures) != failures || failures > 0 && outcome.Failures[0].Request.Machine.States != 2 {
				t.Errorf("%v", outcome)
			}
		}
	}
}

func TestOneFailureDoesNotHideTheNext(t *testing.T) {
	var reports []string
	for _, jobs := range []int{1, 3} {
		var told []dfatest.Ending
		outcome := searchRequests(t, dfatest.OpCount, func(r dfatest.Request) error {
			switch a := r.Automata[0]; {
			case a.States%2 == 1:
				panic("odd")
			case a.States >= 4 && r.Length >= 3:
				return dfatest.ErrWrongAnswer
			}
			return nil
		}, dfatest.NFAs(), dfatest.Jobs(jobs), dfatest.Found(func(f *dfatest.Failure) { told = append(told, f.Ending) }))
		if len(outcome.Failures) != 2 || told[0] != dfatest.Unfinished || told[len(told)-1] != dfatest.LocalMinimum {
			t.Fatalf("%v; told of %v", outcome, told)
		}
		crash, wrong := outcome.Failures[0], outcome.Failures[1]
		if !errors.Is(crash.Err, dfatest.ErrPanic) || wrong.Request.Automata[0].States != 4 || len(wrong.Request.Automata[0].Edges) != 3 || wrong.Request.Length != 3 {
			t.Errorf("%v\n%v", crash.Err, wrong.Request)
		}
		reports = append(reports, fmt.Sprint(outcome, wrong.Summary(), wrong.Request))
	}
	if reports[0] != reports[1] {
		t.Errorf("the jobs matter:\n%s\n%s", reports[0], reports[1])
	}
}

func TestAFailureThatComesAndGoesIsShrunk(t *testing.T) {
	chance := rand.New(stattest.Source(t))
	sometimes := func(states int) error { return map[bool]error{true: errFails}[states >= 3 && chance.IntN(3) == 0] }
	request := searchRequests(t, dfatest.OpSuccess, func(r dfatest.Request) error { return sometimes(r.Automata[0].States) }, dfatest.NFAs(), dfatest.States(12, 12)).Failures[0]
	table := stattest.Must(dfatest.Search(t.Context(), func(_ context.Context, a *dfa.Automaton) error { return sometimes(a.States) }, dfatest.States(12, 12), dfatest.Seed(1))).Failure
	for _, f := range []*dfatest.Failure{request, table} {
		if !strings.Contains(f.Summary(), "to 3 states, a local minimum; the failure comes and goes") || f.Tries != 20 || f.Repeats == 0 || f.Repeats > 14 {
			t.Error(f.Summary())
		}
	}
}

func TestShrinkingIsNotMisledByWhatEarlierRunsLeft(t *testing.T) {
	spoilt := false
	large := func(r dfatest.Request) bool { return r.Automata[0].States >= 3 }
	f := searchRequests(t, dfatest.OpSuccess, func(r dfatest.Request) error {
		spoilt = spoilt || large(r)
		return map[bool]error{true: errFails}[spoilt]
	}, dfatest.States(8, 8), dfatest.Confirm(func(_ context.Context, r dfatest.Request) error { return map[bool]error{true: errFails}[large(r)] })).Failures[0]
	if f.Ending != dfatest.LocalMinimum || f.Request.Automata[0].States != 3 {
		t.Error(f.Summary())
	}
}

func TestAFailureThatDoesNotRepeatDoesNotHideOneThatDoes(t *testing.T) {
	runs := 0
	outcome := searchRequests(t, dfatest.OpSuccess, func(r dfatest.Request) error {
		runs++
		return map[bool]error{true: errFails}[runs == 1 || r.Automata[0].States > 4]
	}, dfatest.NFAs())
	if f := outcome.Failures; len(f) != 2 || f[0].Ending != dfatest.Unrepeatable || f[1].Request.Automata[0].States != 5 {
		t.Error(outcome)
	}
}

func TestDeclinedRequestsAreNoFailures(t *testing.T) {
	none := searchRequests(t, dfatest.OpStar, func(dfatest.Request) error { return errors.ErrUnsupported }, dfatest.Count(2000))
	if none.String() != "star: unsupported" || none.Declined > 100 {
		t.Errorf("%v, after %d requests", none, none.Declined)
	}
	small := searchRequests(t, dfatest.OpStar, func(r dfatest.Request) error {
		return map[bool]error{true: errors.ErrUnsupported}[r.Automata[0].States < 3]
	}, dfatest.Count(2000))
	if small.Failures != nil || small.Runs < 1000 || small.Declined == 0 || small.Runs+small.Declined+small.Skipped != 2000 {
		t.Error(small)
	}
}

func TestAnEndedSearchReturnsTheSmallestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	outcome, err := dfatest.SearchRequests(ctx, dfatest.OpSuccess, func(context.Context, dfatest.Request) error { return errFails },
		dfatest.NFAs(), dfatest.States(9, 9), dfatest.Seed(1), dfatest.Found(func(f *dfatest.Failure) {
			if f.Request.Automata[0].States < 9 {
				cancel(io.EOF)
			}
		}))
	if f := outcome.Failures; !errors.Is(err, io.EOF) || len(f) != 1 || f[0].Ending != dfatest.Unfinished || f[0].Request.Automata[0].States == 9 {
		t.Errorf("%v, %v", outcome, err)
	}
}

func TestSearchesForRequestsRefuse(t *testing.T) {
	search := func(op dfatest.Operation, options ...dfatest.Option) error {
		return stattest.Err(dfatest.SearchRequests(t.Context(), op, func(context.Context, dfatest.Request) error { return nil }, options...))
	}
	star, mealy := dfatest.OpStar, dfatest.Class(dfa.Mealy(2))
	stattest.Errors(t, []stattest.Failure{
		{Err: search("plus"), Is: randgen.ErrInvalid, Says: "no operation"},
		{Err: search(star, nil), Is: randgen.ErrInvalid},
		{Err: search(star, mealy), Is: randgen.ErrInvalid, Says: "for acceptors"},
		{Err: search(dfatest.OpMinimal, mealy, dfatest.NFAs()), Is: randgen.ErrInvalid, Says: "no outputs"},
		{Err: search(star, dfatest.Epsilon(-1)), Is: randgen.ErrInvalid},
		{Err: search(star, dfatest.InitialStates(2, 1)), Is: randgen.ErrInvalid},
		{Err: search(star, dfatest.InitialStates(0, 1)), Is: randgen.ErrInvalid, Says: "unreachable"},
		{Err: search(star, dfatest.InitialStates(9, 9)), Is: randgen.ErrImpossible},
		{Err: search(star, dfatest.AcceptingStates(-1, 1)), Is: randgen.ErrInvalid},
		{Err: search(star, dfatest.MaxLength(-1)), Is: randgen.ErrInvalid},
		{Err: search(star, dfatest.Acyclic()), Is: randgen.ErrTooRare, Says: "partial"},
		{Err: search(star, dfatest.Patterns("|&*")), Is: randgen.ErrInvalid, Says: `"&"`},
		{Err: search(star, dfatest.Patterns(""), dfatest.Class(dfa.Alphabet("a", "bc"))), Is: randgen.ErrFormat},
		{Err: stattest.Err(dfatest.Search(t.Context(), func(context.Context, *dfa.Automaton) error { return nil }, dfatest.Unreachable())), Is: randgen.ErrInvalid, Says: "for requests"},
		{Err: stattest.Err(dfatest.SearchRequests(t.Context(), star, nil)), Is: randgen.ErrInvalid},
		{Err: dfatest.Request{Op: star}.Judge(t.Context(), dfatest.Answer{}), Is: randgen.ErrInvalid},
		{Err: dfatest.Request{Op: star, Automata: []*nfa.Automaton{nil}}.Judge(t.Context(), dfatest.Answer{}), Is: randgen.ErrInvalid},
	})
}
