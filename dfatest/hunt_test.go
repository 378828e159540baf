package dfatest_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/dfatest"
)

func TestManyJobsMakeTheSameRequests(t *testing.T) {
	for _, fewest := range []int{1, 3} { // states that are supported
		holds := func(r dfatest.Request) error {
			return map[bool]error{true: errors.ErrUnsupported}[r.Automata[0].States < fewest]
		}
		want := searchRequests(t, dfatest.OpStar, holds, dfatest.Seed(1))
		for _, jobs := range []int{2, 32, 64} {
			if got := searchRequests(t, dfatest.OpStar, holds, dfatest.Seed(1), dfatest.Jobs(jobs)); got.String() != want.String() {
				t.Errorf("%d jobs: got %v, want %v", jobs, got, want)
			}
		}
	}
}

func TestManyKindsOfErrorDoNotMaskAWrongAnswer(t *testing.T) {
	outcome := searchRequests(t, dfatest.OpIsEmpty, func(r dfatest.Request) error {
		if a := r.Automata[0]; a.States < 8 {
			return dfatest.Symptom(fmt.Sprint(a.Edges))
		}
		return dfatest.ErrWrongAnswer
	}, dfatest.Budget(0))
	if f := outcome.Failures; len(f) != 9 || !errors.Is(f[8].Err, dfatest.ErrWrongAnswer) {
		t.Error(outcome)
	}
}

func TestAnEndedSearchKeepsTheFailuresThatWait(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	others := 0
	outcome, err := dfatest.SearchRequests(ctx, dfatest.OpSuccess, func(_ context.Context, r dfatest.Request) error {
		if r.Automata[0].States == 9 {
			return errFails
		}
		if others++; others == 2 {
			cancel()
		}
		return dfatest.ErrWrongAnswer
	}, dfatest.States(9, 9), dfatest.Seed(1))
	if f := outcome.Failures; !errors.Is(err, context.Canceled) || len(f) != 2 || !errors.Is(f[1].Err, dfatest.ErrWrongAnswer) || f[1].Ending != dfatest.Unfinished {
		t.Errorf("%v, %v", outcome, err)
	}
}

func TestShrinkingAsksForNoLongListOfWords(t *testing.T) {
	outcome := searchRequests(t, dfatest.OpWords, func(r dfatest.Request) error {
		if a := r.Automata[0]; r.Length >= 20 && a.States == 1 && len(a.Edges) == 2 && a.Accepting[0] {
			t.Fatalf("asked for all words:\n%v", r)
		}
		return map[bool]error{true: errFails}[r.Length >= 20 && slices.Contains(r.Automata[0].Accepting, true)]
	}, dfatest.MaxLength(80))
	if f := outcome.Failures; len(f) != 1 || f[0].Request.Length != 20 {
		t.Error(outcome)
	}
}

func TestShrinkingThatIsMisledEachTimeEndsAsItBegan(t *testing.T) {
	word, spoilt := []int32{0, 1, 0}, false
	got, ending, err := dfatest.ShrinkWord(t.Context(), word, func(_ context.Context, w []int32) error {
		fails := spoilt || slices.Equal(w, word)
		spoilt = slices.Equal(w, word)
		return map[bool]error{true: errFails}[fails]
	})
	if err != nil || ending != dfatest.Unrepeatable || !slices.Equal(got, word) {
		t.Errorf("%v, %v, %v", got, ending, err)
	}
}
