package dfa_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestRankMethodMatchesBruteForce(t *testing.T) {
	for _, s := range []spec{
		{states: 3, letters: 2}, {states: 2, letters: 2, partial: true, mealy: 2}, {states: 2, letters: 2, mealy: 2, minimal: true},
		{states: 2, letters: 2, partial: true, moore: 3}, {states: 3, letters: 2, accepting: 2, connected: true},
		{states: 2, letters: 2, partial: true, minimal: true, connected: true}, {states: 2, letters: 2, prob: 0.3, minimal: true},
		{states: 2, letters: 2, prob: 1, partial: true}, {states: 4, letters: 1, partial: true, minimal: true}, {states: 1, letters: 3, partial: true},
	} {
		t.Run(fmt.Sprintf("%+v", s), func(t *testing.T) {
			law, src := s.law(), stattest.Source(t)
			sampler := stattest.Must(dfa.NewSampler(s.states, s.letters, append(s.options(), dfa.WithMethod(randgen.Rank))...))
			stattest.Law(t, law, 200*len(law), func() string { return key(stattest.Must(sampler.Sample(t.Context(), src))) })
		})
	}
}

// There are 2^6 automata with 4 states and one letter, so a rank is 6 bits.
func TestRankMethodDrawsFromTheList(t *testing.T) {
	list := stattest.Must(dfa.NewList(t.Context(), 4, 1))
	for place := range int64(64) {
		a := stattest.Must(dfa.Random(stattest.Constant(uint64(place)<<58), 4, 1, dfa.WithMethod(randgen.Rank)))
		if !a.Equal(stattest.Must(list.Unrank(big.NewInt(place)))) {
			t.Errorf("rank %d gives %s", place, key(a))
		}
	}
}

func TestRankMethodErrors(t *testing.T) {
	byRank := dfa.WithMethod(randgen.Rank)
	stattest.Errors(t, []stattest.Failure{
		{Err: stattest.Err(dfa.NewSampler(300, 28, byRank)), Is: randgen.ErrTooLarge, Says: "300 on 27"},
		{Err: stattest.Err(dfa.Random(stattest.Constant(7), 50, 2, byRank)), Is: randgen.ErrBrokenSource},
		{Err: stattest.Err(dfa.Random(stattest.Source(t), 50, 2, byRank, dfa.Minimal(), dfa.AcceptProb(1e-9), dfa.MaxAttempts(3))), Is: randgen.ErrTooRare},
	})
	for _, size := range [][2]int{{300, 27}, {1709, 2}} {
		stattest.Must(dfa.NewSampler(size[0], size[1], byRank))
	}
}
