package dot_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/tooltest"
	"github.com/randgen-go/randgen/nfa"
)

func drawNFA(t *rapid.T) *nfa.Automaton {
	parts := rapid.SampledFrom([]string{"a", "b", "0", "ε", "eps", "&#949;", "start", ",", ", ", " ", "\n", "\r", `"`, `\`, "N", "T", "/", "|", ":0.5", "-", "__start1"})
	names := rapid.Map(rapid.SliceOfN(parts, 1, 2), func(parts []string) string { return strings.Join(parts, "") })
	a := &nfa.Automaton{States: rapid.IntRange(1, 5).Draw(t, "states"), Alphabet: rapid.SliceOfNDistinct(names, 1, 3, rapid.ID).Draw(t, "alphabet")}
	state := rapid.IntRange(0, a.States-1)
	a.Letters, a.Initial = len(a.Alphabet), rapid.SliceOfN(state, 0, 3).Draw(t, "initial")
	a.Accepting = rapid.SliceOfN(rapid.Bool(), a.States, a.States).Draw(t, "accepting")
	for range rapid.IntRange(0, 10).Draw(t, "edges") {
		letter := rapid.IntRange(nfa.Epsilon, a.Letters-1).Draw(t, "letter")
		a.Edges = append(a.Edges, nfa.Edge{From: int32(state.Draw(t, "from")), Letter: int32(letter), To: int32(state.Draw(t, "to"))})
	}
	if rapid.Bool().Draw(t, "named") {
		a.StateNames = rapid.SliceOfN(rapid.OneOf(names, rapid.Just("")), a.States, a.States).Draw(t, "names")
	}
	a.Sort()
	return a
}

func TestNFAsReadBack(t *testing.T) {
	for _, format := range []dfa.Format{dfa.DOT, dfa.LearnLib} {
		t.Run(string(format), rapid.MakeCheck(func(t *rapid.T) {
			for range 20 {
				a := drawNFA(t)
				var text strings.Builder
				if err := a.Write(&text, format); format == dfa.LearnLib && errors.Is(err, randgen.ErrFormat) {
					continue
				}
				if strings.Contains(strings.Join(a.Caveats(format), ""), "numbers the states") {
					a.StateNames = nil
				}
				back, found, err := nfa.Parse(text.String())
				if err != nil || found != format || !slices.Equal(facts(a), facts(back[0])) || !slices.Equal(a.Initial, back[0].Initial) {
					t.Fatalf("%v\n%s\nread back as %s: %v, %v", a, &text, found, back, err)
				}
			}
		}))
	}
}

func sampleNFA() *nfa.Automaton {
	return &nfa.Automaton{
		States: 2, Letters: 2, Initial: []int{0, 1}, Accepting: []bool{false, true},
		Edges: []nfa.Edge{{From: 0, Letter: 0, To: 0}, {From: 0, Letter: nfa.Epsilon, To: 1}, {From: 0, Letter: 0, To: 1}, {From: 1, Letter: 1, To: 1}},
	}
}

func TestNFAsReadBackFromGraphviz(t *testing.T) {
	for _, format := range []dfa.Format{dfa.DOT, dfa.LearnLib} {
		var text strings.Builder
		if err := sampleNFA().Write(&text, format); err != nil {
			t.Fatal(err)
		}
		checkReadings(t, []reading{{tooltest.Run(t, text.String(), "dot", "-Tdot"), ">0 >1 *1 0()1 0(a)0 0(a)1 1(b)1", ""}})
	}
}

func TestLearnersAreWarnedOfWhatTheyLack(t *testing.T) {
	if caveats := strings.Join(sampleNFA().Caveats(dfa.LearnLib), "\n"); !strings.Contains(caveats, "epsilon") {
		t.Errorf("got %q", caveats)
	}
}
