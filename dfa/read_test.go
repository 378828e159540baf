package dfa_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
)

func started(statements string) string { return "digraph g {\n__start0 -> p\n" + statements + "\n}" }

func jff(kind, body string) string {
	return `<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.--><structure>&#13;
<type>` + kind + `</type><automaton>
<state id="4" name="p"><x>1.0</x><label>a note</label><initial/><output>lo</output></state>
<state id="7" name="r"><final/><output/></state>
` + body + "</automaton></structure>"
}

func arc(from, to int, read string) string {
	return fmt.Sprintf("<transition><from>%d</from><to>%d</to><read>%s</read><transout>x</transout></transition>\n", from, to, read)
}

const jflap8 = `<structure type="editor_panel"><structure type="transition_graph"><structure mode="Default mode" type="fsa">
<structure type="input_alph"><symbol>0</symbol><symbol>1</symbol></structure>
<structure type="transition_set"><fsa_trans><input>1</input><from> <name>q0</name><id>0</id></from><to><name>q1</name><id>1</id> </to></fsa_trans></structure>
<structure type="start_state"><state><name>q0</name><id>0</id></state></structure>
<structure type="final_states"><state><name>q1</name><id>1</id></state></structure>
<structure type="state_set"><state><name>q0</name><id>0</id></state><state><name>q1</name><id>1</id></state></structure>
</structure><state_point_map><state_point><state>0</state></state_point></state_point_map></structure></structure>`

// spellings has files, and what String gives for them with " | " between lines.
var spellings = []struct{ name, text, want string }{
	{"AALpy's dfa", "digraph \"m-1\" {\ns0 [label=s0, shape=doublecircle];\ns1 [label=s1];\ns0 -> s1  [label=1];\ns1 -> s0  [label=0];\n__start0 [label=\"\", shape=none];\n__start0 -> s1  [label=\"\"];\n}",
		"dfa | * 0: 1 -> 1 | > 1: 0 -> 0"},
	{"AutomataLib's dfa that accepts nothing", `digraph g { s0 [shape="circle" label="0"]; s0 -> s0 [label="a\"\\"]; __start0 -> s0; }`, `dfa | > 0: "a\"\\" -> 0`},
	{"spaces and commas", started(`p -> q [label=" ACK(V,0) / ok "] p -> p [label="b/ x / y"] q -> p [label="b/"]`),
		`mealy | > p: "ACK(V,0)"/ok -> q, b/"x / y" -> p | q: b/"" -> p`},
	{"bare label", started(`p -> p [label=a/b] p -> p [label=node/1.5]`), "mealy | > p: a/b -> p, node/1.5 -> p"},
	{"HTML", started(`p -> p [label=<a | b<br />x / y &amp; z>]`), `mealy | > p: a/"x / y & z" -> p, b/"x / y & z" -> p`},
	{"HTML table", started(`p -> p [label=<<table><tr><td>a</td><td>/</td><td>x</td></tr><tr><td>b</td><td>/</td><td><b>y</b></td></tr></table>>]`), "mealy | > p: a/x -> p, b/y -> p"},
	{"lines", started(`p -> p [label="a/200\lb/404\l"]`), "mealy | > p: a/200 -> p, b/404 -> p"},
	{"a repeated edge", started(`p -> p [label="a/x"] p -> p [label="a / x"]`), "mealy | > p: a/x -> p"},
	{"stack words as outputs", started(`p -> p [label="a / push(1)"] p -> p [label="b / ok"]`), "mealy | > p: a/push(1) -> p, b/ok -> p"},
	{"records", started(`p [shape=record label="{ P | init }"] q [shape=doublecircle label="Q|x|y"] p -> q [label=a]`), "moore | > P/init: a -> Q | Q/x|y:"},
	{"AutomataLib's moore", started(`p [label="0 / x|y"] p -> p [label=a]`), "moore | > 0/x|y: a -> 0"},
	{"plain outputs", started(`p [label=N] q [label=N] p -> q [label=a]`), "moore | > p/N: a -> q | q/N:"},
	{"Greek", started(`p -> p [label=ε] p -> p [label=δ]`), `dfa | > p: "ε" -> p, δ -> p`},
	{"by hand", `/** even **/ # x
		strict DiGraph { rankdir=LR; node [shape=point] go; node [shape=doublecircle] "e v"; node [shape=circle]
		subgraph cluster { edge [label="a"+"b"] "e v" -> o:n -> "e v" } x, y [peripheries=2] // y too
		{x y} -> o [label=c]; o -> x [label=d dir=back]; x -> y [style=invis]; go -> "e v" } // the end`,
		`dfa | >* "e v": ab -> o | o: ab -> "e v" | * x: c -> o, d -> o | * y: c -> o`},
	{"like a drawing", `digraph { n0 [label="" shape=point] n1 [label=A] n0 -> n1 n1 -> n1 [label="f(x, y)/z"] }`, `mealy | > A: "f(x, y)"/z -> A`},
	{"fstprint", "5\t2\t2\t2\n2\t5\t1\t1\t0\n2 0.000\n5 Infinity\n", "dfa | * 0: a -> 1 | > 1: b -> 0"},
	{"symbols", "0 1 7\n\n1  0 x x\n1", "dfa | > 0: 7 -> 1 | * 1: x -> 0"},
	{"FAdo", "# a comment\n@DFA \"s\" $y x\nt x s # another\ns \"y\" t\nu\n", "dfa | > t: x -> s | * s: y -> t | u:"},
	{"FAdo's NFA", "@NFA 0  * 1 \n0 a 1\n1 \n", "dfa | * 0: a -> 1 | > 1:"},
	{"JFLAP", jff("fa", arc(4, 7, "g")+arc(7, 4, " ")+arc(7, 7, "[1-2]")), `dfa | > p: g -> r | * r: " " -> p, 1 -> r, 2 -> r`},
	{"JFLAP's words", jff("fa", arc(4, 7, "ab")+arc(4, 4, "aa")+arc(4, 4, "b")+arc(7, 7, "a")), "dfa | > p: a -> p.1, b -> p | * r: a -> r | p.1: a -> p, b -> r"},
	{"JFLAP's mealy", jff("mealy", arc(4, 7, "a")), "mealy | > p: a/x -> r | r:"},
	{"JFLAP's moore", jff("moore", arc(7, 4, "a")), `moore | > p/lo: | r/"": a -> p`},
	{"JFLAP 8", jflap8, "dfa | > 0: 1 -> 1 | * 1:"},
}

func brief(a *dfa.Automaton) string {
	_, states, _ := strings.Cut(a.String(), "\n")
	return strings.Join(strings.Fields(a.Kind.String()+" | "+strings.ReplaceAll(states, "\n", " | ")), " ")
}

func TestReadTakesEachSpelling(t *testing.T) {
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	for _, c := range spellings {
		windows := strings.ReplaceAll(c.text, "\n", "\r\n")
		for _, text := range []string{c.text, "\ufeff" + windows, stattest.Must(utf16.String(windows)), strings.ReplaceAll(c.text, "\n", "\r")} {
			if automata, _, err := dfa.Parse(text); err != nil {
				t.Errorf("%s: %v", c.name, err)
			} else if got := brief(automata[0]); got != c.want {
				t.Errorf("%s:\ngot  %s\nwant %s", c.name, got, c.want)
			}
		}
	}
}

var refusals = [][2]string{
	{started("p -> p [label=\"a/x\"]\np -> p [label=\"a/y\"]"), `line 4: invalid input: state "p" has two transitions on the letter "a"`},
	{started("subgraph { a -> b [label=x]\n {p} -> {q r} [label=x] }"), "line 4: invalid input: state \"p\" has two"},
	{started(`p -> q [label="a:0.5"] p -> p [label="a:0.5"]`), "stochastic"}, {started(`p -> q [label="a/x:1.0"]`), "stochastic"},
	{started(`p -> q [label=0.25] p -> p [label=0.75]`), "stochastic"},
	{started(`p -> p [label="( / push(X)"] p -> p [label="+"]`), "pushdown"}, {started(`p -> p [label="a, Z -> AZ"]`), "pushdown"},
	{started(`p -> q`), `state "p" has an epsilon`}, {started(`p -> q [label="ε"]`), "epsilon"}, {started(`p -> q [label="/x"]`), "epsilon"},
	{started(`p -> q [label="a/x"] q -> p`), `state "q" has an epsilon`},
	{started(`__start1 -> q`), `two start states, "p" and "q"`}, {`digraph { p -> q [label=a] }`, "no start state"}, {`digraph {}`, "no start state"},
	{started(`p [shape=doublecircle] p -> p [label="a/b"]`), "--kind dfa or --kind mealy"},
	{started(`p -> p [label="a/b"] p -> p [label=c]`), "--kind dfa or --kind mealy"},
	{started(`p [label="p|1"] p -> p [label="a/b"]`), "--kind mealy or --kind moore"},
	{started(`p [shape=record label="p|1"] p -> p [label="a/b"]`), "--kind mealy or --kind moore"},
	{`digraph { n2 [label="" shape=point] n1 [label=0] n2 -> n1 n1 -> n1 [label="a/x, b/y"] }`, "--kind dfa or --kind mealy"},
	{started(`p [label=on] q [label=off] p -> q [label=a]`), "--kind dfa or --kind moore"},
	{`graph { a -- b }`, "undirected"}, {started("p -> \n]"), `line 4: invalid input: DOT's syntax does not allow "]"`},
	{started(`p [label="a]`), "never closed"}, {started(`/* p`), "never closed"}, {started(`p [label=<a]`), "never closed"},
	{"digraph {\np -> q", "line 2: invalid input: the graph is cut short"}, {started("") + " x", "expected a digraph"}, {"digraph }", "DOT"},
	{"0 1 1\n0 0 1\n", `line 2: invalid input: state "0" has two transitions on the letter "a"`},
	{"0 1 0\n", "epsilon"}, {"0 1 <eps>\n", "epsilon"}, {"0 1 1 0.5\n", "weighted"}, {"0 1 1\n1 2\n", "line 2: invalid input: the weight is 2"},
	{"0 1 1 2\n", "--kind mealy"}, {"0 1 1 1 0 0\n", "fields"}, {"0 1 1\n-\n", "number of a state"}, {"0 1 -1\n", "negative"}, {"0 1 12345678901\n", "nine digits"},
	{"@DFA\n0 a 1\n0 a 0\n", "line 3: invalid input: state \"0\" has two"}, {"@NFA * 0 1\n0 a 1\n", "two start states"}, {"@DFA 1\n", "no start state"},
	{"@NFA\n0 @epsilon 1\n", "epsilon"}, {"@Transducer 1\n0 a b 1\n", "@Transducer"}, {"@DFA\n0 a\n", "2 fields"},
	{jff("pda", ""), "pushdown"}, {jff("turing", ""), "Turing"}, {jff("fa", arc(4, 7, "")), `line 5: invalid input: state "p" has an epsilon`},
	{jff("fa", arc(4, 7, "a")+arc(4, 4, "aa")), "nondeterministic"}, {jff("fa", arc(4, 9, "a")), `id "9"`}, {jff("fa", arc(4, 7, "[a")), "range"},
	{jff("fa", `<state id="9"><initial/></state>`), `two start states, "p" and "q9"`}, {jff("fa", `<state id="4"/>`), "two states"},
	{strings.Replace(jff("fa", ""), "<initial/>", "", 1), "no start state"}, {jff("fa", "<state>"), "malformed"}, {"<svg/>", "<svg>"}, {"<structure/>", "no <type>"},
	{"", "no automaton"}, {"hello", "begins no automaton"}, {"flowchart LR\n", "mermaid"},
	{"```dot\ndigraph {}\n```", "Markdown"}, {"```json\n" + smallJSON + "\n```", "Markdown"}, {"// mine\n" + smallJSON, "comment"},
}

func readErr(text string, options ...dfa.ReadOption) error {
	return stattest.Err(dfa.Read(strings.NewReader(text), options...))
}

func TestReadNamesTheCause(t *testing.T) {
	failures := []stattest.Failure{
		{Err: readErr("0 1 3\n", dfa.Labels("x", "y")), Says: "label 3"}, {Err: readErr("0\n", dfa.Labels("x", "x")), Says: "repeated"},
		{Err: readErr(smallJSON, dfa.OfKind(dfa.MooreMachine)), Says: "holds a dfa, not a moore"}, {Err: readErr("0\n", dfa.OfKind(7)), Says: "Kind(7)"},
		{Err: readErr(started("p -> p [label=a]"), dfa.OfKind(dfa.MealyMachine)), Says: "input/output"},
		{Err: readErr(started("p -> p [label=a]"), dfa.OfKind(dfa.MooreMachine)), Says: `"p" has no output`},
		{Err: readErr(started(`p -> p [label="a:0.5"]`), dfa.OfKind(dfa.Acceptor)), Says: "stochastic"},
		{Err: readErr("0\n", dfa.From(dfa.NPY)), Says: "cannot be read"}, {Err: readErr("0\n", nil), Says: "nil"},
		{Err: readErr(started("") + started("")), Says: "2 automata"},
	}
	for _, c := range refusals {
		failures = append(failures, stattest.Failure{Err: readErr(c[0]), Says: c[1]})
	}
	for i := range failures {
		failures[i].Is = randgen.ErrInvalid
	}
	stattest.Errors(t, failures)
}

func TestOptionsSettleDoubt(t *testing.T) {
	slashed := started(`p [shape=doublecircle] p -> p [label="a/b"]`)
	for _, c := range []struct {
		text   string
		option dfa.ReadOption
		want   string
	}{
		{slashed, dfa.OfKind(dfa.Acceptor), `dfa | >* p: "a/b" -> p`}, {slashed, dfa.OfKind(dfa.MealyMachine), "mealy | > p: a/b -> p"},
		{started(`p [label=on] p -> p [label=ε]`), dfa.OfKind(dfa.MooreMachine), `moore | > p/on: "ε" -> p`},
		{"0 0 1 2\n0\n", dfa.OfKind(dfa.MealyMachine), "mealy | > 0: a/2 -> 0"},
		{"0 0 2\n", dfa.Labels("x", "y", "z"), "dfa | > 0: y -> 0"}, {"", dfa.From(dfa.ATT), "dfa | > 0:"},
	} {
		if a, err := dfa.Read(strings.NewReader(c.text), c.option); err != nil || brief(a) != c.want {
			t.Errorf("%s: got %v, %v", c.text, a, err)
		}
	}
}

func TestReadKeepsToItsLimits(t *testing.T) {
	var wide strings.Builder // a short file with a huge table
	for i := range 10_000 {
		fmt.Fprintf(&wide, "%d x%d 0\n", i, i)
	}
	var failures []stattest.Failure
	for _, c := range [][2]string{
		{"digraph " + strings.Repeat("{", 1e6), "nested 100 deep"}, {started(strings.Repeat("p ->", 1e6) + "p"), "10000 nodes"},
		{started("p [label=<" + strings.Repeat("a ", 1e5) + ">]"), "HTML label"},
		{strings.Repeat("<structure>", 1e5), "100 deep"}, {"0 1 999999999\n", "too large"}, {"@DFA\n" + wide.String(), "128 MiB"},
	} {
		failures = append(failures, stattest.Failure{Err: readErr(c[0]), Is: randgen.ErrTooLarge, Says: c[1]})
	}
	full := errors.New("no room")
	a := stattest.Must(dfa.Random(stattest.Source(t), 30_000, 2))
	for _, format := range []dfa.Format{dfa.JSON, dfa.LearnLib, dfa.ATT, dfa.FAdo, dfa.JFLAP} {
		failures = append(failures, stattest.Failure{Err: readErr(written(a, format), dfa.Reserve(func(float64) error { return full })), Is: full})
	}
	stattest.Errors(t, failures)
}

// A large graph reaches gonum's parser in parts.
func TestLinesStayRightInALargeGraph(t *testing.T) {
	text := written(stattest.Must(dfa.Random(stattest.Source(t), 2000, 2)), dfa.LearnLib)
	for _, bad := range []string{"s5 -> fresh [label=a]", "s5 -> ]"} {
		err := readErr(strings.Replace(text, "__start0 [", bad+"\n__start0 [", 1))
		stattest.Errors(t, []stattest.Failure{{Err: err, Is: randgen.ErrInvalid, Says: "line 6002:"}})
	}
}
