package dfatest

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/nfa"
)

// A function is a field of a [Library], as something that answers requests.
type function struct {
	name     string
	op       Operation
	present  bool
	answer   func(r Request) (Answer, error)
	compiles bool
}

// holds judges by automata of its own, since the function may change those that it gets.
func (f function) holds(ctx context.Context, r Request) error {
	if r.Machine != nil {
		return errors.ErrUnsupported
	}
	given := r
	given.Automata, given.Word = nil, slices.Clone(r.Word)
	for _, a := range r.Automata {
		given.Automata = append(given.Automata, a.Clone())
	}
	got, err := f.answer(given)
	if err != nil {
		return err
	}
	return r.Judge(ctx, got)
}

// functions returns those that are not nil.
func (l Library) functions() []function {
	return slices.DeleteFunc([]function{
		ofOne("Determinize", OpEquivalent, l.Determinize, tableAnswer),
		ofOne("Minimize", OpMinimal, l.Minimize, tableAnswer),
		ofOne("Rewrite", OpLanguage, l.Rewrite, automatonAnswer),
		ofOne("Complement", OpComplement, l.Complement, automatonAnswer),
		ofOne("Reverse", OpReverse, l.Reverse, automatonAnswer),
		ofOne("Star", OpStar, l.Star, automatonAnswer),
		ofTwo("Union", OpUnion, l.Union, automatonAnswer),
		ofTwo("Intersection", OpIntersection, l.Intersection, automatonAnswer),
		ofTwo("Difference", OpDifference, l.Difference, automatonAnswer),
		ofTwo("Concatenation", OpConcatenation, l.Concatenation, automatonAnswer),
		ofOne("IsEmpty", OpIsEmpty, l.IsEmpty, yesAnswer),
		ofOne("IsFinite", OpIsFinite, l.IsFinite, yesAnswer),
		ofOne("IsUniversal", OpIsUniversal, l.IsUniversal, yesAnswer),
		ofTwo("IsEquivalent", OpIsEquivalent, l.IsEquivalent, yesAnswer),
		ofTwo("IsIncluded", OpIsIncluded, l.IsIncluded, yesAnswer),
		{name: "Accepts", op: OpAccepts, present: l.Accepts != nil, answer: func(r Request) (Answer, error) {
			return yesAnswer(l.Accepts(r.Automata[0], r.Word))
		}},
		{name: "Count", op: OpCount, present: l.Count != nil, answer: func(r Request) (got Answer, err error) {
			got.Count, err = l.Count(r.Automata[0], r.Length)
			return got, err
		}},
		{name: "Words", op: OpWords, present: l.Words != nil, answer: func(r Request) (got Answer, err error) {
			got.Words, err = l.Words(r.Automata[0], r.Length)
			return got, err
		}},
		{name: "Shortest", op: OpShortest, present: l.Shortest != nil, answer: func(r Request) (got Answer, err error) {
			word, exists, err := l.Shortest(r.Automata[0])
			if exists {
				got.Shortest = append(dfa.Word{}, word...)
			}
			return got, err
		}},
		{name: "Compile", op: OpLanguage, present: l.Compile != nil, compiles: true, answer: func(r Request) (Answer, error) {
			return automatonAnswer(l.Compile(r.Patterns[0]))
		}},
	}, func(f function) bool { return !f.present })
}

func ofOne[T any](name string, op Operation, f func(*nfa.Automaton) (T, error), answer func(T, error) (Answer, error)) function {
	return function{name: name, op: op, present: f != nil, answer: func(r Request) (Answer, error) { return answer(f(r.Automata[0])) }}
}

func ofTwo[T any](name string, op Operation, f func(a, b *nfa.Automaton) (T, error), answer func(T, error) (Answer, error)) function {
	return function{name: name, op: op, present: f != nil, answer: func(r Request) (Answer, error) { return answer(f(r.Automata[0], r.Automata[1])) }}
}

func yesAnswer(yes bool, err error) (Answer, error) { return Answer{Yes: yes}, err }

func automatonAnswer(a *nfa.Automaton, err error) (Answer, error) { return Answer{Automaton: a}, err }

func tableAnswer(d *dfa.Automaton, err error) (Answer, error) {
	if err != nil {
		return Answer{}, err
	}
	a, err := nfa.FromDFA(d)
	if err != nil {
		return Answer{}, fmt.Errorf("%w: %w", ErrMalformed, err)
	}
	return Answer{Automaton: a}, nil
}
