package nfa_test

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/nfa"
)

type automaton = *nfa.Automaton

// An operation has its definition on words beside it. That is given the languages
// of the arguments, and the letters of the first.
type operation struct {
	apply   func(ctx context.Context, a, b automaton, limits ...nfa.Limit) (automaton, error)
	defines func(word string, a, b language, letters string) bool
}

func unary(f func(automaton) (automaton, error)) func(context.Context, automaton, automaton, ...nfa.Limit) (automaton, error) {
	return func(_ context.Context, a, _ automaton, _ ...nfa.Limit) (automaton, error) { return f(a) }
}

func fromDFA(d *dfa.Automaton, err error) (automaton, error) {
	if err != nil {
		return nil, err
	}
	return nfa.FromDFA(d)
}

func same(w string, a, _ language, _ string) bool { return a[w] }

func inStar(w string, a, _ language, _ string) bool {
	for cut := 1; cut <= len(w); cut++ {
		if a[w[:cut]] && inStar(w[cut:], a, nil, "") {
			return true
		}
	}
	return w == ""
}

func operations() map[string]operation {
	return map[string]operation{
		"Accessible": {unary(automaton.Accessible), same},
		"Trim":       {unary(automaton.Trim), same},
		"Star":       {unary(automaton.Star), inStar},
		"Reverse": {unary(automaton.Reverse), func(w string, a, _ language, _ string) bool {
			backwards := []byte(w)
			slices.Reverse(backwards)
			return a[string(backwards)]
		}},
		"Determinize": {func(ctx context.Context, a, _ automaton, l ...nfa.Limit) (automaton, error) {
			return fromDFA(a.Determinize(ctx, l...))
		}, same},
		"Minimize": {func(ctx context.Context, a, _ automaton, l ...nfa.Limit) (automaton, error) {
			return fromDFA(a.Minimize(ctx, l...))
		}, same},
		"RemoveEpsilon": {func(ctx context.Context, a, _ automaton, l ...nfa.Limit) (automaton, error) {
			return a.RemoveEpsilon(ctx, l...)
		}, same},
		"Complement": {func(ctx context.Context, a, _ automaton, l ...nfa.Limit) (automaton, error) {
			return a.Complement(ctx, l...)
		}, func(w string, a, _ language, letters string) bool { return !a[w] && strings.Trim(w, letters) == "" }},
		"Union": {func(_ context.Context, a, b automaton, _ ...nfa.Limit) (automaton, error) {
			return a.Union(b)
		}, func(w string, a, b language, _ string) bool { return a[w] || b[w] }},
		"Intersection": {func(ctx context.Context, a, b automaton, l ...nfa.Limit) (automaton, error) {
			return a.Intersection(ctx, b, l...)
		}, func(w string, a, b language, _ string) bool { return a[w] && b[w] }},
		"Difference": {func(ctx context.Context, a, b automaton, l ...nfa.Limit) (automaton, error) {
			return a.Difference(ctx, b, l...)
		}, func(w string, a, b language, _ string) bool { return a[w] && !b[w] }},
		"Concatenation": {func(_ context.Context, a, b automaton, _ ...nfa.Limit) (automaton, error) {
			return a.Concatenation(b)
		}, func(w string, a, b language, _ string) bool {
			for cut := range len(w) + 1 {
				if a[w[:cut]] && b[w[cut:]] {
					return true
				}
			}
			return false
		}},
	}
}

func TestOperationsAgreeWithSetsOfWords(t *testing.T) {
	for name, op := range operations() {
		t.Run(name, func(t *testing.T) {
			r := rand.New(stattest.Source(t))
			for range stattest.Samples(500) {
				a, b := messy(r, 5), messy(r, 5)
				before := []automaton{a.Clone(), b.Clone()}
				got := stattest.Must(op.apply(t.Context(), a, b))
				first, second, letters := wordsOf(a), wordsOf(b), lettersOf(a)
				want := wordsWhere("abc", func(w string) bool { return op.defines(w, first, second, letters) })
				if got.Validate() != nil || !maps.Equal(wordsOf(got), want) || !strings.HasPrefix(lettersOf(got), letters) {
					t.Fatalf("%v\nand %v\ngive %v", a, b, got)
				}
				sorted := got.Clone()
				if sorted.Sort(); !slices.Equal(got.Edges, sorted.Edges) || !slices.Equal(got.Initial, sorted.Initial) {
					t.Fatalf("%v and %v are not sorted", got.Initial, got.Edges)
				}
				clear(got.Edges)
				clear(got.Initial)
				clear(got.Accepting)
				if clear(got.Alphabet); !reflect.DeepEqual(before, []automaton{a, b}) {
					t.Fatal("an argument was changed, or shares memory with the result")
				}
			}
		})
	}
}

func TestAcceptsAgreesWithSetsOfWords(t *testing.T) {
	r := rand.New(stattest.Source(t))
	for range stattest.Samples(200) {
		a := messy(r, 5)
		if !maps.Equal(wordsOf(a), wordsWhere("abc", func(w string) bool { return accepts(a, strings.Split(w, "")) })) {
			t.Fatal(a)
		}
	}
}

func accepts(a automaton, word dfa.Word) bool {
	letters := make([]int32, len(word))
	for i, name := range word {
		letters[i] = int32(strings.Index(lettersOf(a), name))
	}
	return a.Accepts(letters)
}

func TestShapesOfResults(t *testing.T) {
	r, ctx := rand.New(stattest.Source(t)), t.Context()
	for range stattest.Samples(500) {
		a := messy(r, 6)
		if b := stattest.Must(a.RemoveEpsilon(ctx)); slices.ContainsFunc(b.Edges, func(e nfa.Edge) bool { return e.Letter == nfa.Epsilon }) {
			t.Fatalf("an epsilon edge is left in %v", b)
		}
		if d := stattest.Must(a.Determinize(ctx)); !d.Equal(stattest.Must(d.Canonical())) {
			t.Fatalf("%v is not canonical", d)
		}
		// Brzozowski: the subsets of the reverse of an accessible DFA are minimal.
		b := a
		for range 2 {
			b = stattest.Must(fromDFA(stattest.Must(b.Reverse()).Determinize(ctx)))
		}
		if got := stattest.Must(fromDFA(a.Minimize(ctx))); !got.Equal(b) {
			t.Fatalf("%v\ngives %v\nwant %v", a, got, b)
		}
	}
}

func TestOperationsRefuseMalformedAutomata(t *testing.T) {
	for name, op := range operations() {
		for fault, a := range malformed() {
			if _, err := op.apply(t.Context(), a, endsInA()); !errors.Is(err, randgen.ErrInvalid) {
				t.Errorf("%s on a wrong %s: got %v", name, fault, err)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	if d, err := fromTheEnd(10).Minimize(t.Context(), nfa.MaxStates(1024)); err != nil || d.States != 1024 {
		t.Errorf("at the limit: %v", err)
	}
	errFull, large := errors.New("full"), fromTheEnd(1000)
	for _, name := range []string{"Determinize", "Minimize", "Complement", "Intersection", "Difference"} {
		ctx, cancel := context.WithCancel(t.Context())
		for want, limit := range map[error]nfa.Limit{
			nfa.ErrStates:      nfa.MaxStates(1023),
			randgen.ErrInvalid: nfa.MaxStates(0),
			errFull:            nfa.Reserve(func(float64) error { return errFull }),
		} {
			if _, err := operations()[name].apply(ctx, large, large, limit); !errors.Is(err, want) {
				t.Errorf("%s: got %v, want %v", name, err, want)
			}
		}
		stop := nfa.Reserve(func(float64) error { // which is first called well into the work
			cancel()
			return nil
		})
		if _, err := operations()[name].apply(ctx, large, large, stop); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
		cancel()
	}
}
