package nfa_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/nfa"
)

// jff returns a JFLAP file with an edge from p to r for each label.
func jff(fraction string, labels ...string) string {
	text := `<structure><type>fa</type><state id="0" name="p"><x>120` + fraction + `</x><y>120</y><initial/></state>` +
		`<state id="1" name="r"><x>240` + fraction + "</x><y>120</y><final/></state>\n"
	for _, label := range labels {
		text += "<transition><from>0</from><to>1</to><read>" + strings.ReplaceAll(label, "<", "&lt;") + "</read></transition>\n"
	}
	return text + "</structure>"
}

// The digits after a place tell whether JFLAP saved a file, or this module did.
const byJFLAP, byUs = ".0", ""

func TestLabelsMeanWhatTheirWriterMeans(t *testing.T) {
	acceptor := dfa.OfKind(dfa.Acceptor)
	for _, c := range []struct {
		text        string
		option      dfa.ReadOption
		want, warns string
	}{
		{text: "0\t0\t \t \n0\t1\ta b\ta b\n1\n", want: `> 0: " " -> 0, "a b" -> 1 | * 1:`},
		{text: "0\t1\t\t\t\t\n1\t0\t\n\t\n\n1\n", want: `> 0: "\t" -> 1 | * 1: "\n" -> 0`},
		{text: "0\t0\t \t   \n0\t1\ta\ta  \n1  \n", want: `> 0: " " -> 0, a -> 1 | * 1:`},
		{text: "0\t1\t \n1 \n", want: `> 0: " " -> 1 | * 1:`},
		{text: "0\t1\t a\ta \n1\t1\tb\tb 0\n1\t\n", want: "> 0: a -> 1 | * 1: b -> 1"},
		{text: "0\t1\t0\t0\t0.000000\n1\t0.000000\n", want: "> 0: 0 -> 1 | * 1:"},
		{text: "0\t1\t2\t2\t0.000000\n1\t0.000000\n", option: dfa.Labels("x", "y"), want: "> 0: y -> 1 | * 1:"},
		{text: "0\t1\t12\t12\t0.000000\n1\t0.000000\n", want: "> 0: l -> 1 | * 1:"},
		{text: "0\t1\tε\tε\t0.000000\n1\t0.000000\n", want: `> 0: "ε" -> 1 | * 1:`},
		{text: "0\t1\t0\t0\n1\n", want: "> 0: ε -> 1 | * 1:", warns: "line 1: label 0 is read as epsilon"},
		{text: "0\t1\t0\t0\n1\n", option: dfa.Symbols(), want: "> 0: 0 -> 1 | * 1:"},
		{text: "0\t1\teps\teps\n1\n", want: "> 0: ε -> 1 | * 1:", warns: "--kind dfa"},
		{text: "0\t1\tɛ\tɛ\n1\n", want: "> 0: ɛ -> 1 | * 1:", warns: "as foma means it"},
		{text: "0 1 eps\n0 1 @0@\n", want: "> 0: ε -> 1, eps -> 1 | 1:"},
		{text: "0 1 λ\n0 1 μ\n", want: "> 0: λ -> 1, μ -> 1 | 1:"},
		{text: "0 1 eps\n0 1 <eps>\n", option: acceptor, want: "> 0: ε -> 1, eps -> 1 | 1:"},
		{text: "@DFA $ eps\n0 eps 0\n", want: "> 0: eps -> 0"},
		{text: "@DFA\n0 eps 0\n", want: "> 0: eps -> 0", warns: `line 1: "eps" is read as a letter`},
		{text: "@NFA\n0 eps 0\n", want: "> 0: ε -> 0", warns: "writes as @epsilon"},
		{text: mata("%Initial q0\nq0 eps q0\n"), want: "> 0: ε -> 0", warns: "writes as 4294967295"},
		{text: mata("%Initial q0\nq0 eps q0\n"), option: acceptor, want: "> 0: eps -> 0"},
		{text: edges(`[0,"eps",0]`), want: "> 0: ε -> 0", warns: "writes as null"},
		{text: "@DFA\n0 # 1\n", want: "> 0:", warns: "line 2: # begins a comment"},
		{text: `{"initial":[1],"accepting":["1"],"edges":[]}`, want: ">* 1:", warns: "read as one state"},
		{text: `{"states":2,"initial":[0],"accepting":[1],"edges":[[0,1,"a"]]}`, want: "> 0: 1 -> a | a: | * 1:", warns: `3 states are named, and field "states" has only 2`},
		{text: `{"states":["p"],"initial":["p"],"accepting":["P"],"edges":[]}`, want: "> p: | * P:", warns: "2 states are named"},
		{text: "0 1 2 2 0.000000\n1 0.000000\n", want: "> 0: b -> 1 | * 1:"},
		{text: mata("%Start q0\n"), want: "0:", warns: `line 3: the key "%Start" is unknown`},
		{text: jff(byJFLAP, "a", "ab"), want: "> p: a -> r p.1 | * r: | p.1: b -> r"},
		{text: jff(byUs, "a", "ab"), want: "> p: a -> r p.1 | * r: | p.1: b -> r"},
		{text: jff(byJFLAP, "go"), want: "> p: g -> p.1 | * r: | p.1: o -> r", warns: `line 2: "go" is read as a word of 2 letters`},
		{text: jff(byJFLAP, "0", "0 "), want: `> p: 0 -> r p.1 | * r: | p.1: " " -> r`, warns: "blanks and signs too"},
		{text: jff(byUs, "go"), want: "> p: go -> r | * r:", warns: `"go" is read as one letter`},
		{text: jff(byUs, "go"), option: dfa.Split(","), want: "> p: go -> r | * r:", warns: "one letter"},
		{text: jff(byUs, "ε"), want: `> p: "ε" -> r | * r:`, warns: "is read as a letter"},
		{text: jff(byJFLAP, "go"), option: dfa.Symbols(), want: "> p: go -> r | * r:"},
		{text: jff(byJFLAP, "go"), option: dfa.Labels("go"), want: "> p: go -> r | * r:"},
		{text: jff(byJFLAP, "λ"), option: acceptor, want: "> p: λ -> r | * r:"},
		{text: jff(byJFLAP, "a,b"), want: `> p: a -> p.1 | * r: | p.1: "," -> p.2 | p.2: b -> r`, warns: `--split ","`},
		{text: jff(byUs, "a, [0-1]", ","), option: dfa.Split(","), want: `> p: a -> r, 0 -> r, 1 -> r, "," -> r | * r:`},
		{text: jff(byJFLAP, "a|ε"), option: dfa.Split("|"), want: "> p: ε -> r, a -> r | * r:", warns: "is read as epsilon"},
		{text: strings.Replace(jff(byJFLAP), "<final/>", "<initial/>", 1), want: "> p: | > r:", warns: "JFLAP keeps only the last"},
	} {
		warnings := ""
		options := []dfa.ReadOption{dfa.Warnings(func(warning string) { warnings += warning })}
		if c.option != nil {
			options = append(options, c.option)
		}
		if a, err := nfa.Read(strings.NewReader(c.text), options...); err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if brief(a) != c.want || !strings.Contains(warnings, c.warns) || c.warns == "" && warnings != "" {
			t.Errorf("%q:\ngot  %s, and the warnings %q\nwant %s", c.text, brief(a), warnings, c.want)
		}
	}
}

func TestJFLAPsMachinesWithOutputsKeepTheLetterEps(t *testing.T) {
	for _, kind := range []string{"mealy", "moore"} {
		warnings := ""
		text := strings.Replace(jff(byJFLAP, "eps"), ">fa<", ">"+kind+"<", 1)
		a, err := dfa.Read(strings.NewReader(text), dfa.Warnings(func(warning string) { warnings += warning }))
		if err != nil || a.Letter(0) != "eps" || !strings.Contains(warnings, "read as a letter") {
			t.Errorf("%s reads as %v, %v, with the warnings %q", kind, a, err, warnings)
		}
	}
}

func TestLabelsThatAreNoLettersAreRefused(t *testing.T) {
	failures := []stattest.Failure{{Err: stattest.Err(nfa.Read(strings.NewReader(jff(byJFLAP, "a,")), dfa.Split(","))), Is: randgen.ErrInvalid, Says: "empty part"}}
	for text, says := range map[string]string{
		"0\t1\t@_UNKNOWN_SYMBOL_@\ta\n": "any symbol", "0\t1\t@P.x.y@\t@P.x.y@\n": "flag diacritic",
		"0\t1\ta\t@0@\n": "--kind mealy", "0\t1\ta\t \n": "--kind mealy", "0\t1\ta\ta\n1\t2\tb\t0\n": "line 2: invalid input: \"0\" is a weight or an output",
		"0\n-- \n0 1\n": "line 3: invalid input: the weight is 1", "@DFA 1,2\n0 a 1\n0 b 2\n": `no line has the state "1,2"`,
	} {
		failures = append(failures, stattest.Failure{Err: stattest.Err(nfa.ReadAll(strings.NewReader(text))), Is: randgen.ErrInvalid, Says: says})
	}
	stattest.Errors(t, failures)
}

func TestEveryReaderKnowsEachEpsilon(t *testing.T) {
	for _, epsilon := range []string{"ε", "ϵ", "ɛ", "λ", "eps", "epsilon", "<eps>", "<epsilon>", "@0@", "@epsilon", "@_EPSILON_SYMBOL_@"} {
		for _, text := range []string{
			"0 1 " + epsilon + "\n1\n", "@NFA 1\n0 " + epsilon + " 1\n", jff(byJFLAP, epsilon),
			mata(fmt.Sprintf("%%Initial q0\n%%Final q1\nq0 %q q1\n", epsilon)),
			fmt.Sprintf(`{"initial":[0],"accepting":[1],"edges":[[0,%q,1]]}`, epsilon),
			fmt.Sprintf("digraph { __start0 -> p; r [shape=doublecircle]; p -> r [label=%q] }", epsilon),
		} {
			if a, err := nfa.Read(strings.NewReader(text)); err != nil || !a.Accepts(nil) {
				t.Errorf("%s\nreads as %v, %v", text, a, err)
			}
		}
	}
}
