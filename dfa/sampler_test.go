package dfa_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestStructuresAreUniform(t *testing.T) {
	for s, count := range map[spec]int{
		{states: 3, letters: 2}: 216, {states: 2, letters: 3}: 56, {states: 4, letters: 2}: 5248,
		{states: 6, letters: 1}: 6, {states: 1, letters: 1}: 1, {states: 1, letters: 3}: 1,
		{states: 2, letters: 2, partial: true}: 45, {states: 3, letters: 2, partial: true}: 816,
		{states: 2, letters: 3, partial: true}: 513, {states: 1, letters: 3, partial: true}: 8, {states: 5, letters: 1, partial: true}: 6,
	} {
		t.Run(fmt.Sprint(s), func(t *testing.T) {
			t.Parallel()
			var tables []string
			for table := range s.structures() {
				tables = append(tables, stattest.Key(table))
			}
			if len(tables) != count {
				t.Fatalf("listed %d structures, want %d", len(tables), count)
			}
			sampler, src := stattest.Must(dfa.NewSampler(s.states, s.letters, s.options()...)), stattest.Source(t)
			stattest.Uniform(t, tables, 200_000/count, func() string {
				return stattest.Key(stattest.Must(sampler.Sample(t.Context(), src)).Transitions)
			})
		})
	}
}

// checkClass also holds the refusal of empty classes to the list.
func checkClass(t *testing.T, s spec, samples int, more ...dfa.Option) {
	t.Run(fmt.Sprint(s), func(t *testing.T) {
		t.Parallel()
		law := s.law()
		sampler, err := dfa.NewSampler(s.states, s.letters, append(s.options(), more...)...)
		if len(law) == 0 && errors.Is(err, randgen.ErrImpossible) {
			return
		}
		if len(law) == 0 || err != nil {
			t.Fatalf("the class has %d members, and the error is %v", len(law), err)
		}
		src := stattest.Source(t)
		stattest.Law(t, law, min(samples, 2000*len(law)), func() string { return key(stattest.Must(sampler.Sample(t.Context(), src))) })
	})
}

func TestMinimalDFAsAreUniform(t *testing.T) {
	for i, count := range []int{2, 24, 1028} {
		s := spec{states: i + 1, letters: 2, minimal: true}
		if listed := len(s.law()); listed != count {
			t.Fatalf("listed %d minimal DFAs with %d states, want %d", listed, s.states, count)
		}
		checkClass(t, s, 200_000)
	}
}

func TestEveryCombinationOfKinds(t *testing.T) { checkEveryKind(t) }

func checkEveryKind(t *testing.T, more ...dfa.Option) {
	for _, size := range [][2]int{{1, 1}, {2, 1}, {4, 1}, {1, 2}, {2, 2}} {
		for _, s := range []spec{
			{}, {prob: 0.1}, {prob: 0.8}, {prob: 1}, {accepting: 1}, {accepting: 2}, {accepting: 3}, {accepting: 5},
			{mealy: 1}, {mealy: 2}, {moore: 1}, {moore: 3},
		} {
			for flags := range 8 {
				s.states, s.letters, s.partial, s.minimal, s.connected = size[0], size[1], flags&1 > 0, flags&2 > 0, flags&4 > 0
				checkClass(t, s, 15_000, more...)
			}
		}
	}
	for _, s := range []spec{
		{states: 3, letters: 2, connected: true}, {states: 3, letters: 2, minimal: true, partial: true, accepting: 2},
		{states: 2, letters: 2, partial: true, mealy: 3}, {states: 6, letters: 1, minimal: true, partial: true},
	} {
		checkClass(t, s, 100_000, more...)
	}
}

// Bassino, David and Sportiello's limit for two letters is exp(-omega^2/16) = 0.853.
func TestShareOfMinimalAutomata(t *testing.T) {
	sampler, src := stattest.Must(dfa.NewSampler(1000, 2)), stattest.Source(t)
	minimal, samples := 0, stattest.Samples(10_000)
	for range samples {
		if stattest.Must(stattest.Must(sampler.Sample(t.Context(), src)).IsMinimal(t.Context())) {
			minimal++
		}
	}
	// The limit is reached at about the rate 1/states.
	share, allowed := float64(minimal)/float64(samples), 0.002+stattest.MaxZ*math.Sqrt(0.853*0.147/float64(samples))
	if t.Logf("%.4f are minimal", share); math.Abs(share-0.853) > allowed {
		t.Errorf("%.4f are minimal, want 0.853", share)
	}
}

func TestLargeSamplesAreInTheirClass(t *testing.T) {
	for _, s := range []spec{
		{states: 30_000, letters: 2, minimal: true, connected: true, accepting: 10_001},
		{states: 2000, letters: 26, partial: true, mealy: 1000, minimal: true},
		{states: 3, letters: 5000, partial: true},
		// Plain rejection would need thousands of attempts for these, or more.
		{states: 50_000, letters: 1, minimal: true, accepting: 2},
		{states: 50_000, letters: 1, minimal: true, partial: true, accepting: 50_000},
		{states: 50_000, letters: 1, minimal: true, partial: true, prob: 1 - 1e-12},
		{states: 50_000, letters: 1, minimal: true, connected: true, prob: 1e-12},
		{states: 50_000, letters: 1, minimal: true, partial: true, moore: 1},
	} {
		a := stattest.Must(dfa.Random(stattest.Source(t), s.states, s.letters, append(s.options(), dfa.MaxAttempts(100))...))
		switch accepting := len(slices.DeleteFunc(slices.Clone(a.Accepting), func(flag bool) bool { return !flag })); {
		case !a.Equal(stattest.Must(a.Canonical())):
			t.Errorf("%+v: not canonical", s)
		case s.minimal && !a.Equal(stattest.Must(a.Minimize(t.Context()))):
			t.Errorf("%+v: not minimal", s)
		case s.connected && !stattest.Must(a.IsStronglyConnected()):
			t.Errorf("%+v: not strongly connected", s)
		case s.accepting > 0 && accepting != s.accepting-1:
			t.Errorf("%+v: %d states accept", s, accepting)
		}
	}
}

func TestSamplerReuse(t *testing.T) {
	options := []dfa.Option{dfa.Minimal(), dfa.Partial(), dfa.StronglyConnected()}
	sampler, src := stattest.Must(dfa.NewSampler(100, 2, options...)), stattest.Source(t)
	if allocations := testing.AllocsPerRun(200, func() { stattest.Must(sampler.Sample(t.Context(), src)) }); allocations > 0 {
		t.Errorf("%v allocations a sample", allocations)
	}
	for i := range uint64(50) {
		if !stattest.Must(sampler.Sample(t.Context(), randgen.NewSource(1, i))).Equal(stattest.Must(dfa.Random(randgen.NewSource(1, i), 100, 2, options...))) {
			t.Fatal("a used Sampler differs from a fresh one")
		}
	}
}

func TestSamplerErrors(t *testing.T) {
	src := stattest.Source(t)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	random := func(states, letters int, options ...dfa.Option) error {
		return stattest.Err(dfa.Random(src, states, letters, options...))
	}
	stattest.Errors(t, []stattest.Failure{
		{Err: random(0, 2), Is: randgen.ErrInvalid, Says: "one state"},
		{Err: random(2, -1), Is: randgen.ErrInvalid, Says: "one letter"},
		{Err: random(math.MaxInt/2+1, 4), Is: randgen.ErrTooLarge},
		{Err: random(2, 2, dfa.AcceptProb(math.NaN())), Is: randgen.ErrInvalid},
		{Err: random(2, 2, dfa.AcceptCount(-1)), Is: randgen.ErrInvalid},
		{Err: random(2, 2, dfa.AcceptCount(1), dfa.Moore(2)), Is: randgen.ErrInvalid, Says: "choose one"},
		{Err: random(2, 2, dfa.Mealy(0)), Is: randgen.ErrInvalid},
		{Err: random(2, 2, nil), Is: randgen.ErrInvalid},
		{Err: random(2, 2, dfa.Alphabet("x", "x")), Is: randgen.ErrInvalid, Says: `"x" is repeated`},
		{Err: random(2, 2, dfa.Alphabet("x")), Is: randgen.ErrInvalid},
		{Err: random(2, 2, dfa.Minimal(), dfa.AcceptProb(0)), Is: randgen.ErrImpossible},
		{Err: random(9, 2, dfa.Minimal(), dfa.AcceptProb(1e-15), dfa.MaxAttempts(50)), Is: randgen.ErrTooRare, Says: "50"},
		{Err: stattest.Err(dfa.Random(stattest.Constant(0), 50, 2)), Is: randgen.ErrBrokenSource},
		{Err: stattest.Err(stattest.Must(dfa.NewSampler(9, 1)).Sample(cancelled, src)), Is: context.Canceled},
	})
}

// Whatever a stuck source makes of a tiny automaton, it must not make a loop of it.
func TestStuckSourceNeverHangs(t *testing.T) {
	for word := range stattest.Constant(64) {
		for states := 1; states <= 4; states++ {
			a, err := dfa.Random(word*0x0404040404040404, states, 2, dfa.Partial(), dfa.Minimal())
			if !errors.Is(err, randgen.ErrBrokenSource) && a.Validate() != nil {
				t.Errorf("got %+v, %v", a, err)
			}
		}
	}
}
