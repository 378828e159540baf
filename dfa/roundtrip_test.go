package dfa_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

var readable = []dfa.Format{dfa.JSON, dfa.DOT, dfa.LearnLib, dfa.ATT, dfa.FAdo, dfa.JFLAP, dfa.Mata}

// awkwardNames are made of what has a meaning in some format.
var awkwardNames = rapid.OneOf(
	rapid.StringMatching(`[a-c0-2]{1,2}`),
	rapid.Map(rapid.SliceOfN(rapid.SampledFrom(slices.Concat(awkwardLetters, []string{
		"a", "n", "0", "1", "s1", "q0", "/", " / ", "|", ", ", "\r", "{", "}", "[", ">", "->", ":0.5", "#", "$", "*", "@", "&#47;", "ε", "node", "\ufffd", "\ufeff", "\u00a0",
	})), 1, 3), func(parts []string) string { return strings.Join(parts, "") }),
)

func drawNamed(t *rapid.T) *dfa.Automaton {
	distinct := func(count int, names *rapid.Generator[string], label string) []string {
		return rapid.SliceOfNDistinct(names, count, count, rapid.ID).Draw(t, label)
	}
	states, letters := rapid.IntRange(1, 4).Draw(t, "states"), rapid.IntRange(1, 3).Draw(t, "letters")
	options := []dfa.Option{
		rapid.SampledFrom([]dfa.Option{dfa.AcceptProb(0.5), dfa.Mealy(2), dfa.Moore(2)}).Draw(t, "kind"),
		dfa.Partial(), dfa.Alphabet(distinct(letters, awkwardNames, "alphabet")...),
	}
	a := stattest.Must(dfa.Random(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1), states, letters, options...))
	mayBeEmpty := rapid.OneOf(awkwardNames, rapid.Just(""))
	if a.Kind != dfa.Acceptor && rapid.Bool().Draw(t, "named outputs") {
		a.OutputNames = distinct(2, mayBeEmpty, "outputs")
	}
	if rapid.Bool().Draw(t, "named states") {
		a.StateNames = rapid.SliceOfN(mayBeEmpty, states, states).Draw(t, "names")
	}
	return a
}

type fataler interface{ Fatalf(string, ...any) }

// checkReadsBack holds a format to its word: what it takes without a caveat about
// reading comes back with the same behaviour and names.
func checkReadsBack(t fataler, a *dfa.Automaton, format dfa.Format) {
	if err := a.CheckFormat(format); errors.Is(err, randgen.ErrFormat) {
		return
	}
	caveats := strings.Join(a.Caveats(format), "\n")
	if strings.Contains(caveats, "read back") {
		return
	}
	text := written(a, format)
	b, err := dfa.Read(strings.NewReader(text), dfa.OfKind(a.Kind), dfa.Labels(a.Alphabet...))
	if err != nil {
		if !strings.Contains(err.Error(), "stochastic") && !strings.Contains(err.Error(), "pushdown") {
			t.Fatalf("%v\n%s\n%v", a, text, err)
		}
		return // the letters spell another sort of model, which is refused and not misread
	}
	if same, word, err := a.Compare(context.Background(), b); !same {
		t.Fatalf("%v\n%s\nread back as %v\nwhich differs on %v, %v", a, text, b, word, err)
	}
	if a.StateNames == nil || b.StateNames == nil || format == dfa.ATT || strings.Contains(caveats, "numbers the states") {
		return
	}
	if name := a.StateName(a.Initial); b.StateName(b.Initial) != name || format != dfa.FAdo && !slices.Equal(a.StateNames, b.StateNames) {
		t.Fatalf("%s\nthe names %q became %q", text, a.StateNames, b.StateNames)
	}
}

func TestWrittenAutomataReadBack(t *testing.T) {
	for _, format := range readable {
		t.Run(string(format), rapid.MakeCheck(func(t *rapid.T) {
			for range 10 {
				checkReadsBack(t, drawNamed(t), format)
			}
		}))
	}
}

// Reading a file begins by removing or changing these characters in some places.
func TestNamesSurviveDecoding(t *testing.T) {
	characters := []string{"a", "\r", "\n", "\ufeff", "\x1a", "\x00"}
	src := stattest.Source(t)
	for length := 1; length <= 3; length++ {
		for tuple := range stattest.Tuples(length, len(characters)) {
			var name strings.Builder
			for _, i := range tuple {
				name.WriteString(characters[i])
			}
			names := []string{name.String(), "b"}
			letter := stattest.Must(dfa.Random(src, 2, 2, dfa.Alphabet(names...)))
			state := stattest.Must(dfa.Random(src, 2, 2))
			output := stattest.Must(dfa.Random(src, 4, 2, dfa.Mealy(2)))
			state.StateNames, output.OutputNames = names, names
			for _, format := range readable {
				for _, a := range []*dfa.Automaton{letter, state, output} {
					checkReadsBack(t, a, format)
				}
			}
		}
	}
}

// The whole alphabet chooses the separator of a drawing, but the reader sees only
// the letters that have transitions.
func TestPartialDrawingsReadBack(t *testing.T) {
	names := []string{"a", ",", " ", "\n", "a,", " a"}
	for letters := range stattest.Tuples(3, len(names)) {
		alphabet := []string{names[letters[0]], names[letters[1]], names[letters[2]]}
		if len(slices.Compact(slices.Sorted(slices.Values(alphabet)))) < 3 {
			continue
		}
		for row := range stattest.Tuples(3, 3) {
			checkReadsBack(t, &dfa.Automaton{
				States: 2, Letters: 3, Alphabet: alphabet, Accepting: []bool{true, true},
				Transitions: []int32{row[0] - 1, row[1] - 1, row[2] - 1, dfa.None, dfa.None, dfa.None},
			}, dfa.DOT)
		}
	}
}

// What the samplers give needs no option, and comes back with the same numbers.
func TestSamplesReadBackUnchanged(t *testing.T) {
	src := stattest.Source(t)
	for _, labels := range []dfa.Option{dfa.AcceptProb(0.5), dfa.AcceptCount(0), dfa.Mealy(3), dfa.Moore(3)} {
		for _, alphabet := range [][]string{{"a", "b", "c"}, {"T", "G", "C", "A"}, {"OPEN(a,1)", "close it", "zap"}, make([]string, 70)} {
			options := []dfa.Option{labels}
			if alphabet[0] != "" {
				options = append(options, dfa.Alphabet(alphabet...))
			}
			a := stattest.Must(dfa.Random(src, 60, len(alphabet), options...))
			for _, format := range readable {
				if a.CheckFormat(format) != nil {
					continue
				}
				automata, found, err := dfa.Parse(written(a, format), dfa.Labels(a.Alphabet...))
				if err != nil || found != format || !automata[0].Equal(a) || automata[0].StateNames != nil {
					t.Errorf("%s of a %v over %q came back as %s: %v", format, a.Kind, alphabet[0], found, err)
				}
			}
		}
	}
}

func fuzzRead(f *testing.F, format dfa.Format) {
	seeds := []string{}
	for _, c := range spellings {
		seeds = append(seeds, c.text)
	}
	for _, c := range refusals {
		seeds = append(seeds, c[0])
	}
	for _, seed := range seeds {
		if _, found, _ := dfa.Parse(seed); found == format || found == "" || found == dfa.LearnLib && format == dfa.DOT {
			f.Add(seed, uint8(0))
		}
	}
	for kind, labels := range []dfa.Option{dfa.AcceptProb(0.5), dfa.Mealy(2), dfa.Moore(2)} {
		if a := stattest.Must(dfa.Random(stattest.Source(f), 2, 2, labels)); a.CheckFormat(format) == nil {
			f.Add(written(a, format), uint8(kind+1))
		}
	}
	small := func(bytes float64) error {
		if bytes > 1e6 {
			return randgen.ErrTooLarge
		}
		return nil
	}
	f.Fuzz(func(t *testing.T, text string, kind uint8) {
		_, _, _ = dfa.Parse(text, dfa.Reserve(small)) // telling the format must not panic either
		options := []dfa.ReadOption{dfa.From(format), dfa.Reserve(small)}
		if kind%4 > 0 {
			options = append(options, dfa.OfKind(dfa.Kind(kind%4-1)))
		}
		automata, _, err := dfa.Parse(text, options...)
		if err != nil {
			if !errors.Is(err, randgen.ErrInvalid) && !errors.Is(err, randgen.ErrTooLarge) {
				t.Fatalf("the error wraps none of the module's: %v", err)
			}
			return
		}
		if a := automata[0]; a.Letters <= 62 {
			for _, format := range readable {
				checkReadsBack(t, a, format)
			}
		}
	})
}

func FuzzReadDOT(f *testing.F)   { fuzzRead(f, dfa.DOT) }
func FuzzReadATT(f *testing.F)   { fuzzRead(f, dfa.ATT) }
func FuzzReadFAdo(f *testing.F)  { fuzzRead(f, dfa.FAdo) }
func FuzzReadJFLAP(f *testing.F) { fuzzRead(f, dfa.JFLAP) }
