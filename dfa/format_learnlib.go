package dfa

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/randgen-go/randgen/internal/emit"
)

// AALpy reads DOT a line at a time with regular expressions, and both it and
// AutomataLib need a node named __start0. The dot library can give neither.

var plainInteger = regexp.MustCompile(`^(0|[1-9][0-9]*)$`)

func learnLibObstacle(a *Automaton, name string) string {
	isDigit := func(r rune) bool { return unicode.In(r, unicode.Nd, unicode.No) }
	switch {
	case strings.ContainsAny(name, "\"\\\n\r"):
		return "AALpy reads no escapes"
	case strings.Contains(name, "__start0") || strings.HasPrefix(name, "{") && strings.HasSuffix(name, "}"):
		return "AALpy would take it for markup"
	case strings.TrimFunc(name, isDigit) == "" && !plainInteger.MatchString(name):
		return "AALpy would change it into a number"
	case a.Kind == MealyMachine && (strings.Contains(name, "/") || strings.TrimFunc(name, func(r rune) bool { return r <= ' ' }) != name):
		return "a Mealy label is split at the slash and trimmed"
	}
	return ""
}

func writeLearnLib(w *emit.Writer, a *Automaton) {
	w.Text("digraph g {\n")
	for state := range int64(a.States) {
		w.Byte('s').Int(state).Text(" [")
		switch {
		case a.Kind == MooreMachine:
			// AALpy reads "name|output" from the first attribute that ends in
			// label, and AutomataLib reads "name / output" from label itself.
			output := int64(a.Outputs[state])
			w.Text(`shape="circle" aalpy_label="s`).Int(state).Byte('|').Int(output)
			w.Text(`" label="s`).Int(state).Text(" / ").Int(output)
		case a.accepts(int(state)):
			w.Text(`shape="doublecircle" label="s`).Int(state)
		default:
			w.Text(`shape="circle" label="s`).Int(state)
		}
		w.Text("\"];\n")
	}
	for t := range a.transitions(w) {
		w.Byte('s').Int(t.from).Text(" -> s").Int(t.to).Text(` [label="`).Text(a.Letter(t.letter))
		if a.Kind == MealyMachine {
			w.Byte('/').Int(int64(a.Outputs[t.cell]))
		}
		w.Text("\"];\n")
	}
	w.Text("__start0 [label=\"\" shape=\"none\"];\n__start0 -> s").Int(int64(a.Initial)).Text(";\n}\n")
}
