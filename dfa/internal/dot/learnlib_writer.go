package dot

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/randgen-go/randgen/dfa/internal/model"
	"github.com/randgen-go/randgen/internal/emit"
)

// LearnLibWriter writes what both AALpy and AutomataLib read.
var LearnLibWriter = model.Writer{Write: writeLearnLib, Letter: learnLibObstacle}

// AALpy reads DOT a line at a time with regular expressions, and both it and
// AutomataLib need a node named __start0. The dot library can give neither.

var plainInteger = regexp.MustCompile(`^(0|[1-9][0-9]*)$`)

func learnLibObstacle(a *model.Automaton, name string) string {
	isDigit := func(r rune) bool { return unicode.In(r, unicode.Nd, unicode.No) }
	switch {
	case strings.ContainsAny(name, "\"\\\n\r"):
		return "AALpy reads no escapes"
	case strings.Contains(name, "__start0") || strings.HasPrefix(name, "{") && strings.HasSuffix(name, "}"):
		return "AALpy would take it for markup"
	case strings.TrimFunc(name, isDigit) == "" && !plainInteger.MatchString(name):
		return "AALpy would change it into a number"
	case a.Kind == model.Mealy && (strings.Contains(name, "/") || strings.TrimFunc(name, func(r rune) bool { return r <= ' ' }) != name):
		return "a Mealy label is split at the slash and trimmed"
	}
	return ""
}

func writeLearnLib(w *emit.Writer, a *model.Automaton) {
	w.Text("digraph g {\n")
	for state := range int64(a.States) {
		w.Byte('s').Int(state).Text(" [")
		switch {
		case a.Kind == model.Moore:
			// AALpy reads "name|output" from the first attribute that ends in
			// label, and AutomataLib reads "name / output" from label itself.
			output := int64(a.Outputs[state])
			w.Text(`shape="circle" aalpy_label="s`).Int(state).Byte('|').Int(output)
			w.Text(`" label="s`).Int(state).Text(" / ").Int(output)
		case a.Accepts(int(state)):
			w.Text(`shape="doublecircle" label="s`).Int(state)
		default:
			w.Text(`shape="circle" label="s`).Int(state)
		}
		w.Text("\"];\n")
	}
	for t := range a.Present(w) {
		w.Byte('s').Int(t.From).Text(" -> s").Int(t.To).Text(` [label="`).Text(a.Letter(t.Letter))
		if a.Kind == model.Mealy {
			w.Byte('/').Int(int64(a.Outputs[t.Cell]))
		}
		w.Text("\"];\n")
	}
	w.Text("__start0 [label=\"\" shape=\"none\"];\n__start0 -> s").Int(int64(a.Initial)).Text(";\n}\n")
}
