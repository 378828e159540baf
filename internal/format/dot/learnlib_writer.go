package dot

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/randgen-go/randgen/internal/format/drawing"
	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// LearnLibWriter writes what both AALpy and AutomataLib read. AALpy reads DOT a
// line at a time with regular expressions, and both need a node named __start0.
// The dot library can give neither.
var LearnLibWriter = model.Writer{
	Write: writeLearnLib, Caveats: learnLibCaveats,
	Letter: letterObstacle, Output: outputObstacle, State: stateObstacle, DistinctStates: true, HoldsNFA: true,
}

// The first line, and the one before the start arrows.
const (
	learnLibOpening = "digraph g {\n"
	learnLibMarker  = `__start0 [label="" shape="none"];` + "\n"
)

// changesAsNumber reports whether AALpy would turn a name into a number that prints otherwise.
func changesAsNumber(name string) bool {
	isDigit := func(r rune) bool { return unicode.In(r, unicode.Nd, unicode.No) }
	if name == "" || strings.TrimFunc(name, isDigit) != "" {
		return false
	}
	return strings.Trim(name, "0123456789") != "" || name[0] == '0' && name != "0"
}

const markupObstacle = "AALpy would take it for markup"

func lineObstacle(name string) string {
	switch {
	case strings.ContainsAny(name, "\"\\\n\r"):
		return "AALpy reads no escapes"
	case strings.Contains(name, "__start0"):
		return markupObstacle
	}
	return ""
}

func letterObstacle(a *model.View, name string) string {
	switch obstacle := lineObstacle(name); {
	case obstacle != "":
		return obstacle
	case strings.HasPrefix(name, "{") && strings.HasSuffix(name, "}"):
		return markupObstacle
	case a.IsNFA && name == drawing.Epsilon:
		return "in an NFA it marks an epsilon edge"
	case changesAsNumber(name):
		return "AALpy would change it into a number"
	case a.Kind == model.Mealy && (strings.Contains(name, "/") || trim(name) != name):
		return "a Mealy label is split at the slash and trimmed"
	}
	return ""
}

func outputObstacle(a *model.View, name string) string {
	switch {
	case trim(name) != name || strings.ContainsRune(name, 0):
		return "outputs are trimmed, and have no zero byte"
	case a.Kind == model.Moore && strings.Contains(name, "->"):
		return markupObstacle
	}
	return lineObstacle(name)
}

func stateObstacle(a *model.View, name string) string {
	switch {
	case name == "" || trim(name) != name || strings.ContainsRune(name, 0):
		return "a name must not be blank at either end"
	case name[0] == '{' || strings.Contains(name, "->") || strings.Contains(name, "doublecircle"):
		return markupObstacle
	case a.Kind == model.Moore && strings.ContainsAny(name, "|/"):
		return "that would begin the output"
	}
	return lineObstacle(name)
}

// stopsAutomataLib follows its lexer, which is made for bytes. Past ASCII it looks at
// the low byte of each UTF-16 unit, so Greek passes and Cyrillic does not.
func stopsAutomataLib(name string) bool {
	return slices.ContainsFunc(utf16.Encode([]rune(name)), func(unit uint16) bool { return unit > unicode.MaxLatin1 && unit&0x80 == 0 })
}

func learnLibCaveats(a *model.View) (caveats []string) {
	first := func(names []string, test func(string) bool, format string) {
		if i := slices.IndexFunc(names, test); i >= 0 {
			caveats = append(caveats, fmt.Sprintf(format, names[i]))
		}
	}
	first(a.Alphabet, func(name string) bool { return strings.ContainsRune(name, 0) },
		"the letter %.40q has a zero byte, so randgen cannot read back the file; json keeps it")
	first(slices.Concat(a.Alphabet, a.OutputNames, a.StateNames), stopsAutomataLib,
		"AALpy reads the name %.40q, but AutomataLib's lexer rejects the file; it takes all of Latin-1")
	first(a.OutputNames, func(name string) bool { return name == "" || strings.Contains(name, "/") },
		"AALpy reads the output %.40q, but AutomataLib does not: it needs some text, without a slash")
	first(a.OutputNames, changesAsNumber, "AutomataLib reads the output %.40q, but AALpy changes it into a number")
	if drawing.HasEpsilon(a) {
		caveats = append(caveats, "AALpy and AutomataLib have no epsilon edges, and take ε for a letter; convert --deterministic removes them")
	}
	return caveats
}

func writeLearnLib(w *emit.Writer, a *model.View) {
	w.Text(learnLibOpening)
	if comment(a) != "" {
		w.Text(`comment="`).Text(comment(a)).Text("\";\n")
	}
	for state := range a.States {
		w.Byte('s').Int(int64(state)).Text(" [")
		switch {
		case a.Kind == model.Moore:
			// AALpy reads "name|output" from the first attribute that ends in
			// label, and AutomataLib reads "name / output" from label itself.
			a.WriteState(w.Text(`shape="circle" aalpy_label="`), state, "s").Byte('|')
			a.WriteOutput(w, state)
			a.WriteState(w.Text(`" label="`), state, "s").Text(" / ")
			a.WriteOutput(w, state)
		case a.Accepts(state):
			a.WriteState(w.Text(`shape="doublecircle" label="`), state, "s")
		default:
			a.WriteState(w.Text(`shape="circle" label="`), state, "s")
		}
		w.Text("\"];\n")
	}
	for t := range a.Transitions(w) {
		w.Byte('s').Int(t.From).Text(" -> s").Int(t.To).Text(` [label="`).Text(cmp.Or(a.Letter(t.Letter), drawing.Epsilon))
		if a.Kind == model.Mealy {
			a.WriteOutput(w.Byte('/'), t.Cell)
		}
		w.Text("\"];\n")
	}
	w.Text(learnLibMarker)
	for _, state := range a.Initial {
		w.Text("__start0 -> s").Int(int64(state)).Text(";\n")
	}
	w.Text("}\n")
}
