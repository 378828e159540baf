package trace_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/dfatest"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/trace"
)

// answer returns the verdict on a word, or the outputs as far as it has a run.
func answer(a *dfa.Automaton, word []int32) string {
	if a.Kind == dfa.Acceptor {
		return fmt.Sprint(a.Accepts(word))
	}
	for a.Run(word) == dfa.None {
		word = word[:len(word)-1]
	}
	return fmt.Sprint(stattest.Must(trace.Trace{Word: word}.AppendOutputs(nil, a)))
}

func TestSuitesKillEveryMutant(t *testing.T) {
	src := stattest.Source(t)
	for _, options := range [][]dfa.Option{nil, {dfa.Mealy(2)}, {dfa.Moore(3)}} {
		for _, isPartial := range []bool{false, true} {
			a := stattest.Must(dfa.Random(src, 20, 3, append(options, dfa.Minimal())...))
			for cell := 40; isPartial && cell < len(a.Transitions); cell += 3 {
				if a.Transitions[cell] = dfa.None; a.Kind == dfa.MealyMachine {
					a.Outputs[cell] = dfa.None
				}
			}
			a = stattest.Must(a.Minimize(t.Context()))
			traces := slices.Collect(stattest.Must(trace.CoverFaults(t.Context(), src, a, 0)).All())
			for range 200 {
				mutant := stattest.Must(dfatest.Mutant(src, a))
				if !slices.ContainsFunc(traces, func(t trace.Trace) bool { return answer(a, t.Word) != answer(mutant, t.Word) }) {
					t.Fatalf("the suite of\n%v\nmisses\n%v", a, mutant)
				}
			}
		}
	}
}

func TestSuitesOfMachinesHaveNoPrefixes(t *testing.T) {
	src := stattest.Source(t)
	for _, a := range []*dfa.Automaton{narrow, toggle, stattest.Must(dfa.Random(src, 12, 3, dfa.Mealy(2)))} {
		for _, s := range []*trace.Suite{stattest.Must(trace.CoverTransitions(t.Context(), src, a)), stattest.Must(trace.CoverFaults(t.Context(), src, a, 1))} {
			traces, letters, longest := slices.Collect(s.All()), int64(0), 0
			slices.SortFunc(traces, func(x, y trace.Trace) int { return slices.Compare(x.Word, y.Word) })
			for i, x := range traces {
				if i > 0 && slices.Equal(traces[i-1].Word, x.Word[:min(len(traces[i-1].Word), len(x.Word))]) {
					t.Errorf("%v is a prefix of %v", traces[i-1], x)
				}
				outputs := stattest.Must(x.AppendOutputs(nil, s.Labeller()))
				if refusal := slices.Index(outputs, int32(a.OutputCount)); x.Accepted != (refusal < 0) || !x.Accepted && refusal != len(outputs)-1 {
					t.Errorf("%v has the outputs %v", x, outputs)
				}
				letters, longest = letters+int64(len(x.Word)), max(longest, len(x.Word))
			}
			if s.Len() != len(traces) || s.Letters() != letters || s.Longest() != longest {
				t.Errorf("%d words, %d letters and at most %d in one do not describe %v", s.Len(), s.Letters(), s.Longest(), traces)
			}
		}
	}
}

func TestSuiteErrors(t *testing.T) {
	ctx, src := t.Context(), stattest.Source(t)
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	huge := stattest.Must(dfa.Random(src, 50_000, 2))
	stattest.Errors(t, []stattest.Failure{
		{Err: stattest.Err(trace.CoverFaults(ctx, src, oneB, -1)), Is: randgen.ErrInvalid},
		{Err: stattest.Err(trace.CoverFaults(ctx, src, nil, 0)), Is: randgen.ErrInvalid},
		{Err: stattest.Err(trace.CoverFaults(ctx, nil, oneB, 0)), Is: randgen.ErrInvalid},
		{Err: stattest.Err(trace.CoverTransitions(ctx, src, oneB, trace.Distinct())), Is: randgen.ErrInvalid},
		{Err: stattest.Err(trace.CoverFaults(ctx, src, oneB, 20)), Is: randgen.ErrTooLarge, Says: "fewer extra states"},
		{Err: stattest.Err(trace.CoverFaults(ctx, src, oneB, 1000)), Is: randgen.ErrTooLarge, Says: "fewer extra states"},
		{Err: stattest.Err(trace.CoverFaults(ctx, src, evenLength, 1001)), Is: randgen.ErrTooLarge},
		{Err: stattest.Err(trace.CoverFaults(ctx, src, huge, 0)), Is: randgen.ErrTooLarge, Says: "transitions"},
		{Err: stattest.Err(trace.CoverTransitions(ctx, src, huge, trace.MaxTableBytes(1e6))), Is: randgen.ErrTooLarge},
		{Err: stattest.Err(trace.CoverFaults(cancelled, src, oneB, 0)), Is: context.Canceled},
		{Err: stattest.Err(trace.CoverTransitions(cancelled, src, oneB)), Is: context.Canceled},
	})
	if new(trace.Suite).Len() != 0 {
		t.Error("the zero Suite has traces")
	}
}
