package dot_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/testing/tooltest"
	"github.com/randgen-go/randgen/nfa"
)

func brics(label string) string {
	return "digraph Automaton {\n  rankdir = LR;\n  0 [shape=doublecircle,label=\"\"];\n  initial [shape=plaintext,label=\"\"];\n  initial -> 0\n  0 -> 0 [label=\"" + label + "\"]\n}\n"
}

func TestBrics(t *testing.T) {
	checkReadings(t, []reading{
		{brics("a-c"), ">0 *0 0(a)0 0(b)0 0(c)0", ""},
		{brics("+--"), ">0 *0 0(+)0 0(,)0 0(-)0", ""},
		{brics(`\u0020-\u0022`), `>0 *0 0( )0 0(!)0 0(")0`, ""},
		{brics(`\u03b5`), ">0 *0 0(ε)0", ""},
		{brics("/"), ">0 *0 0(/)0", ""},
		{brics(`\ud7ff-\ue000`), ">0 *0 0(\ud7ff)0 0(\ue000)0", "halves of characters"},
		{brics(`\ud83d`), "", "dk.brics.automaton"},
		{brics("open"), ">0 *0 0(open)0", ""},
	})
	if a := stattest.Must(dfa.Read(strings.NewReader(brics(`\u0000-\uffff`)))); a.Letters != 1<<16-1<<11 {
		t.Errorf("any character is %d letters", a.Letters)
	}
}

func vcsn(context, label string) string {
	return `digraph { vcsn_context = "` + context + `" I0 -> 0 0 -> 1 [label = "` + label + `"] 1 -> F1 }`
}

func TestVcsn(t *testing.T) {
	checkReadings(t, []reading{
		{vcsn("lal_char(ab)_b", "a, b"), ">0 *1 0(a)1 0(b)1", ""},
		{vcsn("lan_char(a-z), b", `\\e, [x-z]`), ">0 *1 0()1 0(x)1 0(y)1 0(z)1", ""},
		{vcsn("letterset<char_letters(abc)>, b", "[^b]"), ">0 *1 0(a)1 0(c)1", ""},
		{vcsn("[ab]? → 𝔹", "[^]"), ">0 *1 0(a)1 0(b)1", ""},
		{vcsn(`lal_char(\\(,|), b`, `(, \\,, \\|`), ">0 *1 0(()1 0(,)1 0(|)1", ""},
		{vcsn("letterset<string_letters('go''on')>, b", "'on'"), ">0 *1 0(on)1", ""},
		{vcsn("lal, b", "a,b"), ">0 *1 0(a)1 0(b)1", ""},
		{vcsn("lal, b", "[^a]"), "", "needs an alphabet"},
		{vcsn("lal, b", "ab"), "", "no list of letters"},
		{`digraph { vcsn_context = "lal, b" 0 [style = "state, initial"] }`, "", "dot2tex"},
		{vcsn("lal_char(ab), z", "<2>a"), "", "Vcsn"},
		{vcsn("law_char(ab), b", "ab"), "", "Vcsn"},
		{vcsn("[ab]? × [xy]? → 𝔹", "a|x"), "", "Vcsn"},
	})
}

func spot(caption, label string) string {
	return `digraph "" { label="` + caption + `" node [shape="circle"] I [label="", style=invis, width=0] I -> 0 0 [label="0", peripheries=2] 0 -> 0 [label="` + label + `"] }`
}

func TestSymbolicLabelsAreRefusedByName(t *testing.T) {
	ltlf := func(label string) string {
		return `digraph MONA_DFA { init [shape = plaintext, label = ""]; init -> 1; 1 -> 1 [label="` + label + `"]; }`
	}
	checkReadings(t, []reading{
		{spot(`\n[Büchi]`, "a"), "", "Spot"}, {spot("Fin(0)", "a"), "", "Spot"}, {spot("", "a & !b"), "", "Spot"}, {spot("", "1"), "", "Spot"},
		{spot("", "a"), ">0 *0 0(a)0", ""},
		{ltlf("~a"), "", "LTLf2DFA"}, {ltlf("true"), "", "LTLf2DFA"}, {ltlf(`0 1\nX,1`), "", "MONA"},
		{ltlf("0"), ">1 1(0)1", ""},
	})
	checkReadings(t, []reading{{ltlf("~a"), ">1 1(~a)1", "plain text"}}, dfa.OfKind(dfa.Acceptor))
}

func TestWhatMONAPrintsIsRefusedByName(t *testing.T) {
	path := filepath.Join(t.TempDir(), "formula.mona")
	for _, formula := range []string{"var2 P,Q; P sub Q;", "var1 p; p=1;", "var0 b; b;", "true;"} {
		if err := os.WriteFile(path, []byte(formula), 0o666); err != nil {
			t.Fatal(err)
		}
		checkReadings(t, []reading{{tooltest.Run(t, "", "mona", "-gw", path), "", "MONA"}})
	}
}

func TestWhatFstdrawPrints(t *testing.T) {
	symbols := filepath.Join(t.TempDir(), "symbols")
	if err := os.WriteFile(symbols, []byte("<eps> 0\ngo 1\n\"a:\\ 2\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	draw := func(text string, flags ...string) string {
		return tooltest.Run(t, tooltest.Run(t, text, "fstcompile", "--keep_state_numbering"), "fstdraw", flags...)
	}
	const plain = "1 0 2 2\n1 1 0 0\n0 0 1 1\n0\n"
	checkReadings(t, []reading{
		{draw(plain), ">1 *0 0(a)0 1()1 1(b)0", "--alphabet"},
		{draw(plain, "--acceptor", "--show_weight_one"), ">1 *0 0(a)0 1()1 1(b)0", "--alphabet"},
		{draw(plain, "--acceptor", "--isymbols="+symbols), `>1 *0 0(go)0 1()1 1("a:\)0`, ""},
		{draw(plain, "--isymbols="+symbols, "--osymbols="+symbols), `>1 *0 0(go)0 1()1 1("a:\)0`, ""},
		{draw("0 0 1 1 0.5\n"), "", "fstdraw"}, {draw("0 0 1 1\n0 2\n"), "", "weighted"}, {draw("0 0 1 2\n"), "", "--kind mealy"},
	})
	checkReadings(t, []reading{{draw(plain), ">1 *0 0(x)0 1()1 1(y)0", ""}, {draw("0 0 3 3\n"), "", "label 3"}}, dfa.Labels("x", "y"))
	checkReadings(t, []reading{{draw("0 0 0 0\n"), ">0 0(0)0", ""}}, dfa.Symbols())
	checkReadings(t, []reading{{draw("0 0 1 2\n"), "> 0: x/2 -> 0", ""}}, dfa.OfKind(dfa.MealyMachine), dfa.Labels("x"))
}

// Entities and spellings of epsilon are letters in the files that were stored so.
func TestOwnFilesKeepTheirLetters(t *testing.T) {
	for _, format := range []dfa.Format{dfa.DOT, dfa.LearnLib} {
		for _, letter := range []string{"&amp;", "&#x3b5;", "ɛ", "eps", "a-c", "0,1"} {
			var text strings.Builder
			if err := stattest.Must(dfa.Random(stattest.Source(t), 2, 1, dfa.Alphabet(letter))).Write(&text, format); err != nil {
				t.Fatal(err)
			}
			if a := stattest.Must(nfa.Read(strings.NewReader(text.String()))); a.Letter(0) != letter || !a.IsDeterministic() {
				t.Errorf("%s\nread as %v", &text, a)
			}
		}
	}
}

func TestOwnFilesMayBeEdited(t *testing.T) {
	drawing := func(loop, edge string) string {
		return `digraph { comment="kind=nfa" n1 [label=p] n2 [label=q] n3 [label="" shape=point] n3 -> n1 n1 -> n1 [label="` + loop + `"] n1 -> n2 [label="` + edge + `"] }`
	}
	learnLib := "digraph g {\n" + `s0 [shape="circle" label="s0"]; s0 -> s0 [label="a"]; s0 -> s0 [label="a,b"];` + "\n" + `__start0 [label="" shape="none"];` + "\n__start0 -> s0;\n}\n"
	checkReadings(t, []reading{
		{drawing("a, b", `c\nd`), ">p p(a)p p(b)p p(c)q p(d)q", ""},
		{drawing("a, b", "go on"), ">p p(a)p p(b)p p(go on)q", ""},
		{drawing("a, b", "a,c"), ">p p(a)p p(b)p p(a,c)q", "--split"},
		{learnLib, ">0 0(a)0 0(a,b)0", "--split"},
	})
}
