package dfa_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/stattest"
)

func (s spec) byBackbone() []dfa.Option { return append(s.options(), dfa.WithMethod(randgen.Backbone)) }

func TestBackboneStructuresAreUniform(t *testing.T) {
	for _, s := range []spec{
		{states: 3, letters: 2}, {states: 4, letters: 2}, {states: 3, letters: 3}, {states: 2, letters: 7}, {states: 6, letters: 1},
		{states: 3, letters: 2, partial: true}, {states: 2, letters: 3, partial: true}, {states: 5, letters: 1, partial: true},
	} {
		t.Run(fmt.Sprint(s), func(t *testing.T) {
			t.Parallel()
			var tables []string
			for table := range s.structures() {
				tables = append(tables, stattest.Key(table))
			}
			sampler, src := stattest.Must(dfa.NewSampler(s.states, s.letters, s.byBackbone()...)), stattest.Source(t)
			stattest.Uniform(t, tables, 200_000/len(tables), func() string {
				return stattest.Key(stattest.Must(sampler.Sample(t.Context(), src)).Transitions)
			})
		})
	}
}

func TestBackboneOnEveryCombinationOfKinds(t *testing.T) {
	for _, size := range [][2]int{{1, 1}, {2, 1}, {4, 1}, {1, 2}, {2, 2}} {
		for _, s := range []spec{
			{}, {prob: 0.1}, {prob: 0.8}, {prob: 1}, {accepting: 1}, {accepting: 2}, {accepting: 3}, {accepting: 5},
			{mealy: 1}, {mealy: 2}, {moore: 1}, {moore: 3},
		} {
			for flags := range 8 {
				s.states, s.letters, s.partial, s.minimal, s.connected = size[0], size[1], flags&1 > 0, flags&2 > 0, flags&4 > 0
				checkLaw(t, s, s.byBackbone())
			}
		}
	}
}

func checkLaw(t *testing.T, s spec, options []dfa.Option) {
	t.Run(fmt.Sprint(s), func(t *testing.T) {
		t.Parallel()
		law := s.law()
		sampler, err := dfa.NewSampler(s.states, s.letters, options...)
		if len(law) == 0 && errors.Is(err, randgen.ErrImpossible) {
			return
		}
		if len(law) == 0 || err != nil {
			t.Fatalf("the class has %d members, and the error is %v", len(law), err)
		}
		src := stattest.Source(t)
		stattest.Law(t, law, min(12_000, 1000*len(law)), func() string { return key(stattest.Must(sampler.Sample(t.Context(), src))) })
	})
}

// With one attempt, most samples come from the direct draw.
func TestLoneTrimStateIsNeverTooRare(t *testing.T) {
	for _, s := range []spec{{prob: 0.1}, {}, {accepting: 1}, {accepting: 2}, {prob: 0.3, connected: true}} {
		s.states, s.letters, s.partial, s.minimal = 1, 3, true, true
		checkLaw(t, s, append(s.options(), dfa.MaxAttempts(1)))
	}
	for _, method := range []randgen.Method{randgen.Descent, randgen.Rank, randgen.Backbone} {
		for _, rule := range []dfa.Option{dfa.AcceptCount(0), dfa.AcceptProb(0), dfa.AcceptProb(1e-300)} {
			a, err := dfa.Random(stattest.Source(t), 1, 26, dfa.Partial(), dfa.Minimal(), rule, dfa.WithMethod(method), dfa.MaxAttempts(100))
			if err != nil || a.Accepting[0] || slices.Max(a.Transitions) != dfa.None {
				t.Errorf("%v gives %v, %v", method, a, err)
			}
		}
	}
}

func TestZeroSamplerFails(t *testing.T) {
	var s dfa.Sampler
	if _, err := s.Sample(t.Context(), stattest.Source(t)); !errors.Is(err, randgen.ErrInvalid) || s.Rounds() != 0 {
		t.Errorf("got %v", err)
	}
}
