package nfa_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/nfa"
)

// relative returns an automaton that is unrelated to a, equivalent, or nearly so.
func relative(t *testing.T, r *rand.Rand, a automaton) automaton {
	b := a
	switch r.IntN(5) {
	case 0:
		return messy(r, a.States)
	case 1:
		b = stattest.Must(fromDFA(a.Minimize(t.Context())))
	case 2:
		b = stattest.Must(a.RemoveEpsilon(t.Context()))
	case 3:
		b = stattest.Must(a.Union(a))
	}
	if b = renumbered(r, b); len(b.Edges) > 0 && r.IntN(3) > 0 {
		b.Edges[r.IntN(len(b.Edges))].To = r.Int32N(int32(b.States))
	}
	return b
}

// answers returns the counterexamples of the method and of each search alone.
func answers(t *testing.T, a, b automaton, inclusion bool) []dfa.Word {
	compare := a.Equivalent
	if inclusion {
		compare = a.IncludedIn
	}
	holds, word, err := compare(t.Context(), b)
	if err != nil || holds != (word == nil) {
		t.Fatal(holds, word, err)
	}
	return append(stattest.Must(nfa.EachSearch(t.Context(), a, b, inclusion)), word)
}

func TestComparisonsAgreeWithSetsOfWords(t *testing.T) {
	r := rand.New(stattest.Source(t))
	for i := range stattest.Samples(3000) {
		a, inclusion := messy(r, 6), i%2 == 0
		b := relative(t, r, a)
		first, second, shortest := wordsOf(a), wordsOf(b), longest+1
		refuting := wordsWhere("abc", func(w string) bool { return first[w] != second[w] && (first[w] || !inclusion) })
		for word := range refuting {
			shortest = min(shortest, len(word))
		}
		for _, word := range answers(t, a, b, inclusion) {
			if short := word != nil && len(word) <= longest; short != (len(refuting) > 0) || short && (len(word) > shortest || !refuting[strings.Join(word, "")]) {
				t.Fatalf("%v\nand %v\ngive %v (inclusion: %t)", a, b, word, inclusion)
			}
		}
	}
}

// Larger automata differ on longer words, for which package dfa is the judge.
func TestComparisonsAgreeWithDFAs(t *testing.T) {
	r, ctx := rand.New(stattest.Source(t)), t.Context()
	for i := range stattest.Samples(2000) {
		a, inclusion := messy(r, 25), i%2 == 0
		b, left := relative(t, r, a), a
		if inclusion {
			left = stattest.Must(a.Union(b))
		}
		_, want, _ := stattest.Must(left.Determinize(ctx)).Compare(ctx, stattest.Must(b.Determinize(ctx)))
		for _, word := range answers(t, a, b, inclusion) {
			if (word == nil) != (want == nil) || len(word) != len(want) || word != nil && accepts(left, word) == accepts(b, word) {
				t.Fatalf("%v\nand %v\ngive %v, want one like %v (inclusion: %t)", a, b, word, want, inclusion)
			}
		}
	}
}

func TestComparisonsNeedFewOfTheSubsets(t *testing.T) {
	r, a, few := rand.New(stattest.Source(t)), fromTheEnd(40), nfa.MaxStates(500)
	twice := stattest.Must(a.Concatenation(&nfa.Automaton{States: 1, Letters: 2, Initial: []int{0}, Accepting: []bool{true}}))
	for _, b := range []automaton{renumbered(r, a), twice} {
		if equivalent, word, err := a.Equivalent(t.Context(), b, few); !equivalent {
			t.Error(word, err)
		}
	}
	if _, word, err := a.Equivalent(t.Context(), fromTheEnd(41), few); len(word) != 40 {
		t.Error(word, err)
	}
	b := fromTheEnd(40)
	b.Edges = slices.Delete(b.Edges, len(b.Edges)-1, len(b.Edges))
	if included, word, err := b.IncludedIn(t.Context(), a, few); !included {
		t.Error(word, err)
	}
	if equivalent, word, err := a.Equivalent(t.Context(), b, nfa.MaxStates(10)); equivalent || word != nil || !errors.Is(err, nfa.ErrStates) {
		t.Error(word, err)
	}
}

func TestRenumberedCopiesNeedNoSearch(t *testing.T) {
	r := rand.New(stattest.Source(t))
	a := stattest.Must(nfa.Random(r, 20_000, 2, nfa.EpsilonDensity(0.2), nfa.InitialCount(3)))
	if equivalent, word, err := a.Equivalent(t.Context(), renumbered(r, a), nfa.MaxStates(1)); !equivalent {
		t.Error(word, err)
	}
}

// These chains differ too far down for hashes to see it.
func TestOnlyTrueTwinsAreMerged(t *testing.T) {
	if _, word, err := fromTheEnd(200).Equivalent(t.Context(), fromTheEnd(201)); len(word) != 200 {
		t.Error(word, err)
	}
}
