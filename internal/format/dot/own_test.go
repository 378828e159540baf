package dot_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/formattest"
)

// twoStates returns a drawing of two states, with no comment and no accepting state.
func twoStates(edges string) string {
	return `digraph { n3[label="",shape="point"]; n1[label="0"]; n2[label="1"]; n3->n1; ` + edges + ` }`
}

func TestOwnDrawingsThatDeclareNothing(t *testing.T) {
	typed, broken := twoStates(`n1->n2[label="a, ε"]; n2->n1[label="a"]`), twoStates(`n1->n2[label="a\nb"]; n2->n1[label="a\nb"]`)
	formattest.Reads(t, []formattest.Case{
		{Text: twoStates(`n1->n2[label="ε"]; n2->n1[label="ε"]`), Want: `dfa | > 0: "ε" -> 1 | 1: "ε" -> 0`},
		{Text: twoStates(`n1->n2[label="δ, ε"]`), Want: `dfa | > 0: δ -> 1, "ε" -> 1 | 1:`},
		{Text: twoStates(`n1->n1[label="a\n/\n,/0"]`), Want: `dfa | > 0: a -> 0, "/" -> 0, ",/0" -> 0 | 1:`},
		{Text: `digraph { comment="kind=dfa"; __start0 -> p; r [label=" "] }`, Want: `dfa | > p: | " ":`},
		{Text: typed, Option: dfa.OfKind(dfa.Acceptor), Want: `dfa | > 0: a -> 1, "ε" -> 1 | 1: a -> 0`},
		{Text: broken, Option: dfa.Symbols(), Want: `dfa | > 0: a -> 1, b -> 1 | 1: a -> 0, b -> 0`},
		{Text: broken, Option: dfa.Split(", "), Want: `dfa | > 0: "a\nb" -> 1 | 1: "a\nb" -> 0`},
		{Text: twoStates(`n1->n2[label="a\nb"]; n2->n1[label="a"]`), Want: `dfa | > 0: a -> 1, b -> 1 | 1: a -> 0`},
		{Text: twoStates(`n1->n2[label="a b\nc\n"]`), Want: `dfa | > 0: "a b" -> 1, "c\n" -> 1 | 1:`},
		{Text: twoStates(`n1->n2[label="b\n/1, c/0"]`), Want: `mealy | > 0: "b\n"/1 -> 1, c/0 -> 1 | 1:`},
	})
	formattest.Refuses(t, []formattest.Case{
		{Text: typed, Want: "may be a letter or epsilon"},
		{Text: broken, Want: "may part two transitions or belong to a letter"},
		{Text: twoStates(`n1->n2[label="a b\n\nc"]`), Want: "line break within a letter"},
	})
}

func TestAnUnlistedEpsilonIsALetterUnlessItMayHaveBeenTyped(t *testing.T) {
	edge := func(from, to int, label string) string {
		return fmt.Sprintf("\tn%d->n%d[label=%q];\n", from, to, label)
	}
	drawn := func(edges ...string) string { return twoStates("\n" + strings.Join(edges, "")) }
	first, epsilon, last := edge(1, 2, "a, b"), edge(1, 1, "ε"), edge(2, 1, "a")
	formattest.Reads(t, []formattest.Case{{Text: drawn(first, epsilon, last), Want: `dfa | > 0: a -> 1, b -> 1, "ε" -> 0 | 1: a -> 0`}})
	for _, edited := range []string{
		drawn(first, last, epsilon),
		drawn(first, "\tn1 -> n1 [label=ε];\n", last),
		drawn(first, edge(1, 2, "ε"), last),
		drawn(first, edge(1, 1, "a, ε"), last),
		drawn(first, epsilon, edge(2, 1, "a, b")),
		drawn(edge(1, 2, "a, ε"), edge(2, 1, "a, b")),
		strings.Replace(drawn(first, epsilon, last), "{", `{ comment="kind=dfa"; letters="a, b";`, 1),
	} {
		formattest.Refuses(t, []formattest.Case{{Text: edited, Want: "may be a letter or epsilon"}})
	}
}
