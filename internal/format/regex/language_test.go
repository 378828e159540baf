package regex_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/nfa"
	"github.com/randgen-go/randgen/pattern"
)

// Short words do not reach the counts and the long factors of sparse automata.
func TestPatternsHaveTheWholeLanguage(t *testing.T) {
	random := rand.New(stattest.Source(t))
	const quick = 600 // cases, of which none has a DFA past the limit
	for i := range stattest.Samples(quick) {
		a := draw(random, 1+random.IntN(12), []string{"a", "b", "c"}[:1+i%3])
		if i%2 == 0 {
			a = drawChain(random, 2+random.IntN(25), a.alphabet)
		}
		want := &nfa.Automaton{States: len(a.arcs), Letters: len(a.alphabet), Alphabet: a.alphabet, Initial: a.initial, Accepting: a.accepting}
		for from, arcs := range a.arcs {
			for _, arc := range arcs {
				want.Edges = append(want.Edges, nfa.Edge{From: int32(from), Letter: arc.Letter, To: arc.To})
			}
		}
		text, _ := compile(t, a)
		if same, word, err := want.Equivalent(t.Context(), automatonOf(t, text, i >= quick)); !same {
			t.Fatalf("%s is wrong on %v (%v) for\n%v", text, word, err, want)
		}
	}
}

// automatonOf reads a pattern as a DFA, or as an NFA if that is too large and may be.
func automatonOf(t *testing.T, text string, mayBeLarge bool) *nfa.Automaton {
	letters := pattern.Alphabet([]rune("abc"))
	p, err := pattern.Compile(t.Context(), text, letters)
	if mayBeLarge && errors.Is(err, randgen.ErrTooLarge) {
		return stattest.Must(pattern.CompileNFA(t.Context(), text, letters))
	}
	return stattest.Must(nfa.FromDFA(stattest.Must(stattest.Must(p, err).Automaton())))
}

// drawChain returns a path with a few short cuts and loops.
func drawChain(random *rand.Rand, states int, alphabet []string) *automaton {
	a := newAutomaton(states, alphabet...)
	for state := 1; state < states; state++ {
		a.add(state-1, random.IntN(len(alphabet)), state)
		if a.accepting[state] = state == states-1 || random.IntN(6) == 0; random.IntN(3) == 0 {
			a.add(state, random.IntN(len(alphabet)+1)-1, min(max(state+random.IntN(7)-3, 0), states-1))
		}
	}
	return a
}
