package nfa_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/nfa"
)

var readable = []dfa.Format{dfa.JSON, dfa.DOT, dfa.LearnLib, dfa.ATT, dfa.FAdo, dfa.JFLAP, dfa.Mata}

func written(a *nfa.Automaton, format dfa.Format) string {
	var text strings.Builder
	if err := a.Write(&text, format); err != nil {
		panic(err)
	}
	return text.String()
}

func TestFormatsHaveTheirBytes(t *testing.T) {
	a := &nfa.Automaton{
		States: 3, Letters: 2, Initial: []int{1, 0}, Accepting: []bool{false, false, true},
		Edges: []nfa.Edge{{From: 1, Letter: nfa.Epsilon, To: 2}, {From: 0, To: 1}, {From: 0, To: 0}, {From: 0, To: 0}},
	}
	for format, want := range map[dfa.Format]string{
		dfa.JSON: `{"kind":"nfa","states":3,"alphabet":["a","b"],"initial":[0,1],"accepting":[2],"edges":[[0,"a",0],[0,"a",1],[1,null,2]]}` + "\n",
		dfa.ATT:  "3\t0\t0\n3\t1\t0\n0\t0\t1\n0\t1\t1\n1\t2\t0\n2\n",
		dfa.FAdo: "@NFA 2 * 0 1 $ a b\n0 a 0\n0 a 1\n1 @epsilon 2\n2\n",
		dfa.Mata: "@NFA-explicit\n%Alphabet-enum a b\n%Epsilon 4294967295\n%Initial q0 q1\n%Final q2\nq0 a q0\nq0 a q1\nq1 4294967295 q2\n",
	} {
		if got := written(a, format); got != want {
			t.Errorf("%s: got\n%swant\n%s", format, got, want)
		}
	}
	if caveats := a.Caveats(dfa.JFLAP); len(caveats) != 1 || !strings.Contains(caveats[0], "one start state") || a.Caveats(dfa.JSON) != nil {
		t.Errorf("the caveats are %q", caveats)
	}
	stattest.Errors(t, []stattest.Failure{
		{Err: a.CheckFormat(dfa.NPY), Is: randgen.ErrFormat, Says: "cannot hold an NFA"},
		{Err: new(nfa.Automaton).Write(t.Output(), dfa.JSON), Is: randgen.ErrInvalid},
	})
}

// awkwardNames are made of what has a meaning in some format.
var awkwardNames = rapid.OneOf(
	rapid.StringMatching(`[a-c0-2]|q[0-3]`),
	rapid.Map(rapid.SliceOfN(rapid.SampledFrom([]string{
		"a", "q", "0", "1", " ", "\t", "\n", `"`, `\`, "&", "|", "!", "(", "#", "%", "@", "<", "[", "]", ",", ":", "ε", "eps", "null", `\true`, "é", "start",
	}), 1, 2), func(parts []string) string { return strings.Join(parts, "") }),
)

func drawNamed(t *rapid.T) *nfa.Automaton {
	a := &nfa.Automaton{States: rapid.IntRange(1, 4).Draw(t, "states"), Letters: rapid.IntRange(1, 3).Draw(t, "letters")}
	state := rapid.IntRange(0, a.States-1)
	a.Initial, a.Accepting = rapid.SliceOfN(state, 0, 3).Draw(t, "initial"), rapid.SliceOfN(rapid.Bool(), a.States, a.States).Draw(t, "accepting")
	for range rapid.IntRange(0, 8).Draw(t, "edges") {
		letter := rapid.IntRange(nfa.Epsilon, a.Letters-1).Draw(t, "letter")
		a.Edges = append(a.Edges, nfa.Edge{From: int32(state.Draw(t, "from")), Letter: int32(letter), To: int32(state.Draw(t, "to"))})
	}
	if rapid.Bool().Draw(t, "named letters") {
		a.Alphabet = rapid.SliceOfNDistinct(awkwardNames, a.Letters, a.Letters, rapid.ID).Draw(t, "alphabet")
	}
	if rapid.Bool().Draw(t, "named states") {
		a.StateNames = rapid.SliceOfN(awkwardNames, a.States, a.States).Draw(t, "names")
	}
	return a
}

// checkReadsBack holds a format to its word: what it takes without a caveat about
// reading comes back with the same language, and from JSON comes back the same.
func checkReadsBack(t interface{ Fatalf(string, ...any) }, a *nfa.Automaton, format dfa.Format) {
	if errors.Is(a.CheckFormat(format), randgen.ErrFormat) || strings.Contains(strings.Join(a.Caveats(format), "\n"), "read back") {
		return
	}
	var options []dfa.ReadOption
	switch format {
	case dfa.ATT:
		options = append(options, dfa.Labels(a.Alphabet...), dfa.From(format))
	case dfa.DOT, dfa.LearnLib:
		if a.Alphabet != nil || a.StateNames != nil {
			return // package dot tests which names need an option
		}
	}
	text := written(a, format)
	b, err := nfa.Read(strings.NewReader(text), options...)
	if err != nil {
		t.Fatalf("%v\n%s\n%v", a, text, err)
	}
	if same, word, err := a.Equivalent(context.Background(), b); !same {
		t.Fatalf("%v\n%s\nread back as %v\nwhich differs on %v, %v", a, text, b, word, err)
	}
	if format == dfa.JSON && (!a.Equal(b) || b.StateNames != nil && !slices.Equal(a.StateNames, b.StateNames)) {
		t.Fatalf("%s\nread back as %v", text, b)
	}
}

func TestWrittenNFAsReadBack(t *testing.T) {
	for _, format := range readable {
		t.Run(string(format), rapid.MakeCheck(func(t *rapid.T) {
			for range 10 {
				checkReadsBack(t, drawNamed(t), format)
			}
		}))
	}
}

func TestMataKeepsLettersThatLookLikeStates(t *testing.T) {
	checkReadsBack(t, &nfa.Automaton{
		States: 2, Letters: 3, Alphabet: []string{"q0", "qq1", "eps"}, Initial: []int{0}, Accepting: []bool{false, true},
		Edges: []nfa.Edge{{From: 0, Letter: 2, To: 1}},
	}, dfa.Mata)
}

func fuzzRead(f *testing.F, format dfa.Format) {
	for _, c := range spellings {
		f.Add(c.text)
	}
	for _, c := range refusals {
		f.Add(c[0])
	}
	small := dfa.Reserve(func(float64) error { return randgen.ErrTooLarge })
	f.Fuzz(func(t *testing.T, text string) {
		_, _, _ = nfa.Parse(text, small) // telling the format must not panic either
		automata, _, err := nfa.Parse(text, dfa.From(format), small)
		if err != nil {
			if !errors.Is(err, randgen.ErrInvalid) && !errors.Is(err, randgen.ErrTooLarge) {
				t.Fatalf("the error wraps none of the module's: %v", err)
			}
			return
		}
		if a := automata[0]; a.Letters <= 62 && a.States <= 12 {
			for _, format := range readable {
				checkReadsBack(t, a, format)
			}
		}
	})
}

func FuzzReadJSON(f *testing.F) { fuzzRead(f, dfa.JSON) }
func FuzzReadMata(f *testing.F) { fuzzRead(f, dfa.Mata) }
