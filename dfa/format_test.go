package dfa_test

import (
	"encoding/xml"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/text/emit"
)

var awkwardLetters = []string{`"`, `\`, "<", "&", ",", " ", "\t", "\n", "🙂", `x\N&lt;`, "\x01"}

func written(a *dfa.Automaton, format dfa.Format) string {
	var text strings.Builder
	if err := a.Write(&text, format); err != nil {
		panic(err)
	}
	return text.String()
}

func TestJSONReadsBack(t *testing.T) {
	src := stattest.Source(t)
	for _, labels := range []dfa.Option{dfa.AcceptProb(0.5), dfa.AcceptCount(0), dfa.AcceptCount(1), dfa.Mealy(1e9), dfa.Moore(3)} {
		for _, states := range []int{1, 700} {
			a := stattest.Must(dfa.Random(src, states, len(awkwardLetters), labels, dfa.Partial(), dfa.Alphabet(awkwardLetters...)))
			text := written(a, dfa.JSON)
			if both, err := dfa.ReadAllJSON(strings.NewReader("\ufeff" + text + "\r\n" + text)); err != nil || len(both) != 2 || !both[1].Equal(a) {
				t.Errorf("%.200s read back wrong: %v", text, err)
			}
		}
	}
}

func TestStreamingFormatsDoNotAllocate(t *testing.T) {
	a, w := stattest.Must(dfa.Random(stattest.Source(t), 10, 2)), emit.NewWriter(io.Discard)
	for _, format := range []dfa.Format{dfa.JSON, dfa.LearnLib, dfa.ATT, dfa.FAdo} {
		if allocations := testing.AllocsPerRun(1000, func() { _ = a.Write(w, format) }); allocations > 0 {
			t.Errorf("%s allocates %v times for each automaton", format, allocations)
		}
	}
}

const smallJSON = `{"states":2,"alphabet":["a","b"],"initial":0,"accepting":[1],"transitions":[[1,0],[1,null]]}`

func TestReadJSONNamesTheCause(t *testing.T) {
	var failures []stattest.Failure
	for _, c := range [][3]string{
		{`"states":2`, `"states":3`, "not 3 states"}, {`"states":2`, `"states":"2"`, `field "states"`},
		{`"states":2`, `"states":-2`, "one state"}, {`"initial":0,`, "", "needs the fields"},
		{`"initial":0`, `"initial":2`, "initial state is 2"}, {`"b"`, `"a"`, "repeated"}, {`"b"`, `null`, "empty string"},
		{`[1],`, `[2],`, "accepting"}, {`[1],`, `[null],`, "accepting"}, {`[1],`, `[1,1],`, "each once"},
		{`"accepting":[1]`, `"kind":"nfa"`, "nfa"}, {`"accepting":[1],`, "", "accepting"},
		{`[1,0]`, `[1,4294967296]`, "goes to state"}, {`[1,0]`, `[1,-1]`, "-1 is not"}, {`[1,0]`, `[1]`, "a row has"},
		{`[[1,0],[1,null]]`, `[1,0,1,1]`, "a row"}, {`]]}`, `]]`, "cut short"}, {`]]}`, "]]}" + smallJSON, "holds 2 automata"},
		{smallJSON, "digraph {}", "expected a JSON object"}, {smallJSON, "\n", "no automaton"},
	} {
		_, err := dfa.ReadJSON(strings.NewReader(strings.Replace(smallJSON, c[0], c[1], 1)))
		failures = append(failures, stattest.Failure{Err: err, Is: randgen.ErrInvalid, Says: c[2]})
	}
	stattest.Errors(t, failures)
}

func FuzzReadJSON(f *testing.F) {
	f.Add(smallJSON)
	f.Add(`{"states":1,"alphabet":["a","b"],"initial":0,"kind":"mealy","output_count":2,"outputs":[[1,null]],"transitions":[[0,null]]}`)
	f.Fuzz(func(t *testing.T, text string) {
		a, err := dfa.ReadJSON(strings.NewReader(text))
		if err != nil {
			return
		}
		if again, err := dfa.ReadJSON(strings.NewReader(written(a, dfa.JSON))); err != nil || !again.Equal(a) {
			t.Errorf("read back as %+v, %v", again, err)
		}
		if same, word, err := a.Equivalent(t.Context(), stattest.Must(a.Minimize(t.Context()))); !same {
			t.Errorf("minimising changed the word %v, %v", word, err)
		}
	})
}

func TestJFLAPKeepsLetters(t *testing.T) {
	letters := awkwardLetters[:len(awkwardLetters)-1]
	var parsed struct {
		Read []string `xml:"automaton>transition>read"`
	}
	text := written(stattest.Must(dfa.Random(stattest.Source(t), 1, len(letters), dfa.Alphabet(letters...))), dfa.JFLAP)
	if err := xml.Unmarshal([]byte(text), &parsed); err != nil || !slices.Equal(parsed.Read, letters) {
		t.Errorf("got %q, %v", parsed.Read, err)
	}
}

func TestFormatsRefuseWhatTheyCannotHold(t *testing.T) {
	var failures []stattest.Failure
	refuses := func(format dfa.Format, says string, states int, options ...dfa.Option) {
		s := stattest.Must(dfa.NewSampler(states, 2, options...))
		var out strings.Builder
		err := stattest.Must(s.Sample(t.Context(), stattest.Source(t))).Write(&out, format)
		if out.Len() > 0 {
			t.Errorf("%s wrote %.40q", format, out.String())
		}
		for _, err := range []error{err, s.CheckFormat(format)} {
			failures = append(failures, stattest.Failure{Err: err, Is: randgen.ErrFormat, Says: says})
		}
	}
	refuses(dfa.DOT, "npy take any size", 5001)
	refuses(dfa.Mermaid, "499 transitions", 250)
	refuses(dfa.Mermaid, "50,000 characters", 99, dfa.Alphabet("a", strings.Repeat("b", 500)))
	for _, format := range []dfa.Format{dfa.ATT, dfa.FAdo, dfa.NPY} {
		refuses(format, "mealy", 2, dfa.Mealy(2))
	}
	for format, letters := range map[dfa.Format][]string{
		dfa.DOT: {"\x00", "\xff"}, dfa.JSON: {"\xff"}, dfa.Mermaid: {"\u0085"}, dfa.FAdo: {"é", "x y"},
		dfa.JFLAP: {"\x01", "[", "ab"}, dfa.LearnLib: {`"`, `\`, "\n", "{x}", "01", "²"},
	} {
		for _, letter := range letters {
			refuses(format, "cannot hold the letter", 2, dfa.Alphabet("a", letter))
		}
	}
	refuses(dfa.LearnLib, "slash", 2, dfa.Alphabet("a", "/"), dfa.Mealy(2))
	stattest.Errors(t, failures)
}
