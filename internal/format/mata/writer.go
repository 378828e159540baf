// Package mata is the section @NFA-explicit of the Mata library's text format.
package mata

import (
	"slices"
	"strings"

	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// Writer writes the format.
var Writer = model.Writer{Write: write, Letter: letterObstacle, State: stateObstacle, Caveats: caveats, HoldsNFA: true, DistinctStates: true}

// epsilon is the number that Mata keeps for it, and prints.
const epsilon = "4294967295"

func letterObstacle(_ *model.View, name string) string {
	switch {
	case strings.ContainsAny(name, "\n\r\x00"):
		return "a quoted name must be on one line"
	case name == "&":
		return "Mata takes it for an operator, even in quotes"
	case name == epsilon:
		return "that is Mata's epsilon"
	}
	return ""
}

func stateObstacle(a *model.View, name string) string {
	if len(name) < 2 || name[0] != 'q' || !isPlain(name) || slices.Contains(a.Alphabet, name) {
		return "Mata's states are q and then letters or digits"
	}
	return ""
}

func isPlain(name string) bool {
	return !strings.ContainsFunc(name, func(r rune) bool { return !model.IsAlphanumeric(r) && r != '_' })
}

func caveats(a *model.View) []string {
	if a.HasEpsilon() {
		return []string{"mata has " + epsilon + " for epsilon; Mata reads it so with an IntAlphabet, and then needs remove_epsilon"}
	}
	return nil
}

func write(w *emit.Writer, a *model.View) {
	w.Text("@NFA-explicit\n")
	writeAlphabet(w, a)
	if a.HasEpsilon() {
		w.Text("%Epsilon " + epsilon + "\n")
	}
	if len(a.Initial) > 0 { // like Mata, write no key without a value
		w.Text("%Initial")
		for _, state := range a.Initial {
			a.WriteState(w.Byte(' '), state, "q")
		}
		w.Byte('\n')
	}
	if slices.Contains(a.Accepting, true) {
		w.Text("%Final")
		for state, accepting := range a.Accepting {
			if accepting {
				a.WriteState(w.Byte(' '), state, "q")
			}
		}
		w.Byte('\n')
	}
	for t := range a.Transitions(w) {
		writeLetter(a.WriteState(w, int(t.From), "q").Byte(' '), a, t.Letter)
		a.WriteState(w.Byte(' '), int(t.To), "q").Byte('\n')
	}
}

// writeAlphabet lists the letters, unless Mata would then take a state for one.
func writeAlphabet(w *emit.Writer, a *model.View) {
	namesState := func(name string) bool {
		prefix, number, ok := model.SplitNumber(name)
		return ok && prefix == "q" && number < a.States
	}
	if a.StateNames == nil && slices.ContainsFunc(a.Alphabet, namesState) {
		w.Text("%Alphabet-auto\n")
		return
	}
	w.Text("%Alphabet-enum")
	for letter := 0; letter < a.Letters && w.Err() == nil; letter++ {
		writeLetter(w.Byte(' '), a, letter)
	}
	w.Byte('\n')
}

func writeLetter(w *emit.Writer, a *model.View, letter int) {
	switch name := a.Letter(letter); {
	case letter == model.Epsilon:
		w.Text(epsilon)
	case isPlain(name):
		w.Text(name)
	default:
		w.Byte('"').Text(strings.ReplaceAll(strings.ReplaceAll(name, `\`, `\\`), `"`, `\"`)).Byte('"')
	}
}
