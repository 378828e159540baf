package trace

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func TestWhatIsForeseenComesTrue(t *testing.T) {
	src := stattest.Source(t)
	random, refused, foreseen := rand.New(src), 0, 0
	for range 3000 {
		options := [][]dfa.Option{{dfa.AcceptCount(1)}, {dfa.Partial()}, {dfa.Partial(), dfa.Mealy(2)}}[random.IntN(3)]
		a := stattest.Must(dfa.Random(src, 1+random.IntN(1<<random.IntN(8)), 1+random.IntN(3), options...))
		r := request{language: language{a: a, longest: random.IntN(300), filtered: true}, uniformLengths: random.IntN(2) == 0, maxTableBytes: 1 << (14 + random.IntN(4))}
		r.shortest, r.wanted = random.IntN(2)*random.IntN(r.longest+1), a.Kind != dfa.Acceptor || random.IntN(4) > 0
		early, late := r.foresee(t.Context()), stattest.Err(newLaw(t.Context(), r))
		if early != nil && late == nil || errors.Is(early, randgen.ErrImpossible) && !errors.Is(late, randgen.ErrImpossible) {
			t.Fatalf("%+v on %v: foresaw %v, and then came %v", r, a, early, late)
		}
		if late != nil {
			refused++
		}
		if early != nil {
			foreseen++
		}
	}
	if foreseen < refused*3/4 || refused == 0 {
		t.Errorf("foresaw %d of %d refusals", foreseen, refused)
	}
}

// An impatient context ends after so many looks. The survey takes one for each length.
type impatient struct {
	context.Context
	looks int
}

func (c *impatient) Err() error {
	if c.looks--; c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestLongRequestsAreRefusedBeforeTheSurvey(t *testing.T) {
	cycle := func(moves ...int) *dfa.Automaton {
		a := &dfa.Automaton{States: 30_011, Letters: len(moves), Accepting: make([]bool, 30_011)}
		for cell := range a.States * a.Letters {
			a.Transitions = append(a.Transitions, int32((cell/a.Letters+moves[cell%a.Letters])%a.States))
		}
		a.Accepting[0] = true
		return a
	}
	src := stattest.Source(t)
	random := stattest.Must(dfa.Random(src, 30_000, 2, dfa.AcceptCount(20)))
	refusal := func(a *dfa.Automaton, shortest int, options ...Option) error {
		return stattest.Err(NewSampler(&impatient{t.Context(), 5000}, a, shortest, 100_000, options...))
	}
	stattest.Errors(t, []stattest.Failure{
		{Err: refusal(cycle(1), 0, Only(true)), Is: randgen.ErrTooLarge},
		{Err: refusal(cycle(1, 1), 0, Balanced()), Is: randgen.ErrTooLarge},
		{Err: refusal(cycle(1, 1), 100_000, Only(true)), Is: randgen.ErrImpossible},
		{Err: refusal(random, 100_000, Only(true)), Is: randgen.ErrTooLarge},
		{Err: refusal(random, 0, Only(true), UniformLengths()), Is: randgen.ErrTooLarge},
		{Err: refusal(stattest.Must(dfa.Random(src, 30_000, 2, dfa.Partial(), dfa.Mealy(2))), 0), Is: randgen.ErrTooLarge},
	})
}
