package nfa_test

import (
	"math/rand/v2"
	"os"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/testing/stattest"
	"github.com/randgen-go/randgen/internal/testing/tooltest"
	"github.com/randgen-go/randgen/nfa"
)

// OpenFst applies an operation to the files a and b, and minimises the result. That
// must be our minimal DFA, but for the numbers of its states.
func TestOpenFstAgrees(t *testing.T) {
	tooltest.Need(t, "fstdeterminize")
	for name, script := range map[string]string{
		"Minimize":      "cat a",
		"Reverse":       "fstreverse a",
		"Star":          "fstclosure a",
		"Union":         "fstunion a b",
		"Concatenation": "fstconcat a b",
		"Intersection":  "fstarcsort b | fstintersect a -",
		"Difference":    "fstrmepsilon b | fstdeterminize | fstarcsort | fstdifference a -",
	} {
		t.Run(name, func(t *testing.T) {
			r, ctx := rand.New(stattest.Source(t)), t.Context()
			t.Chdir(t.TempDir())
			for range max(stattest.Samples(3), 1) {
				var pair [2]automaton
				for i, file := range []string{"a.att", "b.att"} {
					pair[i] = stattest.Must(nfa.Random(r, 10, 2, nfa.InitialCount(1+r.IntN(2)), nfa.EpsilonDensity(0.2), nfa.AcceptCount(2)))
					if err := os.WriteFile(file, []byte(written(pair[i], dfa.ATT)), 0o666); err != nil {
						t.Fatal(err)
					}
				}
				text := tooltest.Run(t, "", "sh", "-ec", "fstcompile --acceptor a.att a; fstcompile --acceptor b.att b; "+
					script+" | fstrmepsilon | fstdeterminize | fstminimize | fstprint --acceptor")
				ours := stattest.Must(stattest.Must(operations()[name].apply(ctx, pair[0], pair[1])).Minimize(ctx))
				if text == "" {
					text = "0\tInfinity\n" // the empty language
				}
				theirs, _, err := dfa.Parse(text, dfa.From(dfa.ATT), dfa.Labels("a", "b"))
				if err != nil || !stattest.Must(theirs[0].Canonical()).Equal(ours) {
					t.Fatalf("%v\nand %v\ngive %v\nand in OpenFst\n%s%v", pair[0], pair[1], ours, text, err)
				}
			}
		})
	}
}
