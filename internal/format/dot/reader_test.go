package dot_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/nfa"
)

func started(statements string) string { return "digraph { __start0 -> p; " + statements + " }" }

func labelled(label string) string {
	return started("q [shape=doublecircle] p -> q [label=" + label + "]")
}

// brief lists the start states, the accepting ones and the edges of an acceptor, or
// the transitions of another machine.
func brief(text string, options ...dfa.ReadOption) (string, error) {
	if d, err := dfa.Read(strings.NewReader(text), options...); err == nil && d.Kind != dfa.Acceptor {
		_, states, _ := strings.Cut(d.String(), "\n")
		return strings.Join(strings.Fields(states), " "), nil
	}
	a, err := nfa.Read(strings.NewReader(text), options...)
	if err != nil {
		return "", err
	}
	var parts []string
	for _, state := range a.Initial {
		parts = append(parts, ">"+a.StateName(state))
	}
	for state, accepts := range a.Accepting {
		if accepts {
			parts = append(parts, "*"+a.StateName(state))
		}
	}
	for _, e := range a.Edges {
		letter := ""
		if e.Letter != nfa.Epsilon {
			letter = a.Letter(int(e.Letter))
		}
		parts = append(parts, fmt.Sprintf("%s(%s)%s", a.StateName(int(e.From)), letter, a.StateName(int(e.To))))
	}
	return strings.Join(parts, " "), nil
}

// A reading has a file, what brief gives for it, and part of the warning or the error.
// An empty want stands for an error.
type reading struct{ text, want, says string }

func checkReadings(t *testing.T, readings []reading, options ...dfa.ReadOption) {
	t.Helper()
	for _, r := range readings {
		said := ""
		got, err := brief(r.text, append(options, dfa.Warnings(func(warning string) { said += warning + "\n" }))...)
		if err != nil {
			said = err.Error()
		}
		if got != r.want || !strings.Contains(said, r.says) || r.says == "" && said != "" {
			t.Errorf("%s\ngot  %s, with %q\nwant %s, with %q", r.text, got, said, r.want, r.says)
		}
	}
}

func TestEpsilonHasManySpellings(t *testing.T) {
	var readings []reading
	for _, label := range []string{"ε", "ɛ", "λ", `"&#x3b5;"`, `"&#0949;"`, "<&epsilon;>", "<<i>ε</i>>", `" ε "`, `"<eps>"`, `"\lambda"`, `"\\varepsilon"`, `"$\epsilon$"`, `"@0@"`} {
		readings = append(readings, reading{labelled(label), ">p *q p()q", ""})
	}
	checkReadings(t, append(readings, []reading{
		{labelled(`"a\nε"`), ">p *q p()q p(a)q", ""},
		{labelled(`""`), ">p *q p()q", "has no label"},
		{labelled(`"α\nε"`), ">p *q p(α)q p(ε)q", "read as a letter"},
		{labelled(`"α\neps"`), ">p *q p()q p(α)q", ""},
		{started(`comment="kind=nfa" p -> p [label="α\nε"]`), ">p p()p p(α)p", ""},
		{started(`p -> p [label=ε] { comment="kind=dfa" }`), ">p p()p", ""},
	}...))
}

func TestMarkers(t *testing.T) {
	checkReadings(t, []reading{
		{`digraph { i [shape=point] i -> p [label=Start] p -> p [label=a] }`, ">p p(a)p", ""},
		{`digraph { i [style=invis] i -> p [label=go] p -> p [label=a] }`, ">p p(a)p", `its label "go" is no letter`},
		{`digraph { node [shape=point] i j; node [shape=circle] i -> p; j -> q [label=start] }`, ">p >q", ""},
		{started(`r [shape=point] r -> p [label=a]`), ">p r(a)p", ""},
		{started(`f [shape=none label=""] p -> p [label=a] p -> f`), ">p *p p(a)p", ""},
		{`digraph { p [style="state, initial, accepting"] p -> p [label=a] }`, ">p *p p(a)p", ""},
		{started(`subgraph cluster0 { p } subgraph cluster1 { q } __start1 -> q`), ">p >q", "2 clusters"},
		{`digraph g { __start0 -> p; __start1 -> q; p -> p [label=Q style=bold] }`, ">p >q p(Q)p", "procedures"},
		{started(`n [shape=plaintext label="odd a"] n -> q`), ">p >q", `the text "odd a"`},
		{started(`start2 [shape=plaintext] start2 -> q`), ">p >q", ""},
		{started(`p [shape=point]`), ">p", ""},
		{`digraph { comment="kind=nfa" p -> p [label=a] }`, "p(a)p", ""},
		{`digraph { p -> p [label=a] }`, "", "no start state"},
	})
}

func TestLabelsAreReadAsDrawn(t *testing.T) {
	checkReadings(t, []reading{
		{started(`p -> p [xlabel=a] p -> q [label=b xlabel=note] q -> q [label="" headlabel=c]`), ">p p(a)p p(b)q q(c)q", ""},
		{labelled(`"\na\n\nb"`), ">p *q p(a)q p(b)q", ""},
		{labelled(`<<table><tr><td>a</td><td>b</td></tr></table>>`), ">p *q p(a b)q", "--split"},
		{labelled("C#"), ">p *q p(C#)q", ""},
		{started("rankdir=LR# no nodes\n"), ">p", ""},
		{started(`p [label="[\N]" peripheries=2]`), ">[p] *[p]", ""},
		{started(`p [shape=record label="{p\|1|x\ \>}"]`), `> p|1/"x >":`, ""},
		{labelled(`"\d"`), `>p *q p(\d)q`, "keeps its backslash"},
		{labelled(`" a "`), ">p *q p( a )q", "outer spaces"},
		{labelled("a dir=both"), ">p *q p(a)q", "that direction alone"},
		{labelled("a style=invis"), ">p *q p(a)q", "invisible"},
		{labelled("a Label=b"), ">p *q p(a)q", "Label is ignored"},
		{started("p [shape=DoubleCircle]"), ">p *p", "small letters"},
		{started(`p [shape="double circle"]`), ">p", "has no shape"},
		{started("node [shape=doublecircle] p q"), ">p *q", `"p" does not accept`},
		{started("node [shape=doublecircle] q {rank=same p q}"), ">p *q", ""},
		{started("node [peripheries=2] q, p"), ">p *q", `"p" does not accept`},
		{labelled(`<open<br/>shut>] q -> q [label=wait`), ">p *q p(open)q p(shut)q q(wait)q", ""},
		{started("p -> 1a [label=a]"), ">p p(a)1a", "takes it for two"},
		{"strict " + labelled("a] p -> q [label=b"), ">p *q p(b)q", `the label "a" is lost`},
	})
}

func TestWarnsOfALabelThatLooksLikeSeveral(t *testing.T) {
	var readings []reading
	for _, label := range []string{"a,b", "0, 1", "open, shut", "a|b", "on | off", "a;b", "a b", "a+b", "a or b", "f(x), g(y)", "a,ε", "a，b", "a-z", "0..9", "'a'..'z'", "0-9a-f", "a-z A-Z", "[a-z]", "[^a]", "{a,b}", "a & !b", "Σ", "else"} {
		readings = append(readings, reading{labelled(`"` + label + `"`), ">p *q p(" + label + ")q", "is read as one letter"})
	}
	for _, label := range []string{"ACK(V,V,0)", "SYN+ACK", "close it", ",", "|", " ", "-", "-1", "e-mail", "x-y-z", "!a", "["} {
		readings = append(readings, reading{labelled(`"` + label + `"`), ">p *q p(" + label + ")q", ""})
	}
	for _, output := range []string{"x, b/y", "x; b / y", "x b/y", "x b / y"} {
		readings = append(readings, reading{started(`p -> p [label="a/` + output + `"]`), `> p: a/"` + output + `" -> p`, "is read as one transition"})
	}
	for _, output := range []string{"x, y", "Alert Fatal (a, b) / Closed"} {
		readings = append(readings, reading{started(`p -> p [label="a/` + output + `"]`), `> p: a/"` + output + `" -> p`, ""})
	}
	checkReadings(t, append(readings, reading{labelled(`"go\nstop\ngo stop"`), ">p *q p(go)q p(stop)q p(go stop)q", `--split " "`}))
}

func TestSplit(t *testing.T) {
	checkReadings(t, []reading{
		{labelled(`"a, b,\nε,c"`), ">p *q p()q p(a)q p(b)q p(c)q", ""},
		{labelled(`","`), ">p *q p(,)q", ""},
		{labelled(`"a,in/out"] q -> q [label=b`), ">p *q p(a)q p(in/out)q q(b)q", ""},
		{labelled(`"a,,b"`), "", "empty part"},
		{labelled(`"f(a,b)"`), ">p *q p(f(a)q p(b))q", "within brackets"},
		{started(`p -> p [label="a/x, b / y"]`), "> p: a/x -> p, b/y -> p", ""},
		{started(`p -> p [label="a,b/x"]`), "> p: a/x -> p, b/x -> p", ""},
		{started(`p -> p [label="a/x,y"]`), "", "only some edges have an output"},
		{`digraph { n1 [label=p] n2 [label="" shape=point] n2 -> n1 n1 -> n1 [label="0,1"] }`, ">p p(0)p p(1)p", ""},
	}, dfa.Split(","))
}
