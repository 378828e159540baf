package dfatest_test

import (
	"context"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/randgen-go/randgen/dfatest"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/nfa"
)

// The clock is that of synctest, so the test takes no time and does not depend on the machine.
func TestSlowFailuresTakeABoundedTimeAndHideNothing(t *testing.T) {
	seed := stattest.Source(t).Uint64()
	for name, cost := range map[string]struct{ failing, restarting time.Duration }{"hang": {time.Second / 2, 0}, "slow start": {0, time.Second / 2}} {
		synctest.Test(t, func(t *testing.T) {
			start, down := time.Now(), false
			outcome := stattest.Must(dfatest.SearchRequests(t.Context(), dfatest.OpSuccess, func(_ context.Context, r dfatest.Request) error {
				if down {
					time.Sleep(cost.restarting)
				}
				a := r.Automata[0]
				if down = slices.ContainsFunc(a.Edges, func(e nfa.Edge) bool { return e.Letter == nfa.Epsilon && e.From == e.To }); down {
					time.Sleep(cost.failing)
					return dfatest.Symptom(name)
				}
				return map[bool]error{true: errFails}[a.States == 7]
			}, dfatest.NFAs(), dfatest.Seed(seed)))
			if took := time.Since(start); len(outcome.Failures) != 2 || outcome.Skipped == 0 || outcome.Runs < 1000 || took > 30*time.Second {
				t.Errorf("%s: %v, in %v", name, outcome, took)
			}
		})
	}
}
