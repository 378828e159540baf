package dfa_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/stattest"
	"github.com/randgen-go/randgen/internal/tooltest"
)

func TestGraphvizDrawsEveryLetterAsItself(t *testing.T) {
	a := stattest.Must(dfa.Random(stattest.Source(t), 1, len(awkwardLetters), dfa.Alphabet(awkwardLetters...)))
	var drawing struct {
		Edges []struct {
			Texts []struct{ Text string } `json:"_ldraw_"`
		}
	}
	// Graphviz leaves control characters unescaped in its JSON.
	text := strings.ReplaceAll(tooltest.Run(t, written(a, dfa.DOT), "dot", "-Tjson"), "\x01", `\u0001`)
	if err := json.Unmarshal([]byte(text), &drawing); err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, edge := range drawing.Edges {
		for _, op := range edge.Texts {
			if op.Text != "" {
				lines = append(lines, op.Text)
			}
		}
	}
	// A line break is drawn as one.
	if want := slices.DeleteFunc(slices.Clone(awkwardLetters), func(s string) bool { return s == "\n" }); !slices.Equal(lines, want) {
		t.Errorf("drew %q, want %q", lines, want)
	}
}

func TestGraphvizRendersEveryKind(t *testing.T) {
	for _, s := range []spec{{states: 8, letters: 2}, {states: 5, letters: 3, mealy: 2, partial: true}, {states: 5, letters: 3, moore: 2}, {states: 1, letters: 5000}} {
		a := stattest.Must(dfa.Random(stattest.Source(t), s.states, s.letters, s.options()...))
		formats := []dfa.Format{dfa.DOT, dfa.LearnLib}
		if s.letters > 100 { // one very long label
			formats = formats[:1]
		}
		for _, format := range formats {
			if svg := tooltest.Run(t, written(a, format), "dot", "-Tsvg"); strings.Count(svg, `class="node"`) != a.States+1 {
				t.Errorf("%+v as %s: the picture lacks a state", s, format)
			}
		}
	}
}

func TestOpenFstAgreesWithMinimize(t *testing.T) {
	src, statesLine := stattest.Source(t), regexp.MustCompile(`# of states +(\d+)`)
	for i := range 40 {
		a := stattest.Must(dfa.Random(src, 1+i*i/8, 1+i%3, dfa.Partial(), dfa.AcceptProb([]float64{0.5, 0.1, 0.9, 0.02}[i%4])))
		compiled := tooltest.Run(t, written(a, dfa.ATT), "fstcompile", "--acceptor")
		got := statesLine.FindStringSubmatch(tooltest.Run(t, tooltest.Run(t, compiled, "fstminimize"), "fstinfo"))[1]

		// OpenFst drops a state that accepts no word, also from a complete automaton.
		smallest := stattest.Must(a.Minimize(t.Context()))
		want := smallest.States
		for q := range smallest.States {
			row := smallest.Transitions[q*a.Letters:][:a.Letters]
			if !smallest.Accepting[q] && !slices.ContainsFunc(row, func(to int32) bool { return to != dfa.None && int(to) != q }) {
				want--
			}
		}
		if got != fmt.Sprint(want) {
			t.Errorf("%s: fstminimize leaves %s states, and Minimize %d", written(a, dfa.JSON), got, want)
		}
	}
}
