package dfa

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Word is a word by the names of its letters.
type Word []string

// Spell returns the names of the letters of a word, and nil for nil.
func (a *Automaton) Spell(word []int32) Word {
	if word == nil {
		return nil
	}
	names := make(Word, len(word))
	for i, letter := range word {
		names[i] = a.Letter(int(letter))
	}
	return names
}

// String returns the letters with spaces between them, and "ε" for the empty
// word. A letter that could be misread is quoted as in Go.
func (w Word) String() string {
	if len(w) == 0 {
		return "ε"
	}
	shown := make([]string, len(w))
	for i, name := range w {
		shown[i] = show(name, "")
	}
	return strings.Join(shown, " ")
}

// show quotes a name unless it is plain to see, and has none of the separators.
func show(name, separators string) string {
	unclear := func(r rune) bool { return r == ' ' || r == '"' || r == utf8.RuneError || !unicode.IsPrint(r) }
	if name == "" || name == "ε" || strings.ContainsFunc(name, unclear) || strings.ContainsAny(name, separators) {
		return strconv.Quote(name)
	}
	return name
}

// shownTransitions keeps a large automaton from flooding a test's log.
const shownTransitions = 1000

// String returns a for people to read: a line for each state, up to about 1,000
// transitions. ">" marks the initial state, and "*" the accepting ones.
//
//	dfa with 2 states
//	>  0: a -> 1, b -> 0
//	 * 1: a -> 1
func (a *Automaton) String() string {
	if err := a.Validate(); err != nil {
		return fmt.Sprintf("automaton(%v)", err)
	}
	var text strings.Builder
	fmt.Fprintf(&text, "%v with %d state", a.Kind, a.States)
	if a.States > 1 {
		text.WriteByte('s')
	}
	for state := range a.States {
		if state*a.Letters >= shownTransitions {
			fmt.Fprintf(&text, "\n   ... and %d more", a.States-state)
			break
		}
		text.WriteString("\n" + a.showState(state))
	}
	return text.String()
}

func (a *Automaton) showState(state int) string {
	const separators = "/,:"
	marks := []byte("   ")
	if state == a.Initial {
		marks[0] = '>'
	}
	if a.accepts(state) {
		marks[1] = '*'
	}
	line := string(marks) + show(a.StateName(state), separators)
	if a.Kind == MooreMachine {
		line += "/" + show(a.OutputName(int(a.Outputs[state])), separators)
	}
	var arrows []string
	for letter, target := range a.row(a.Transitions, state) {
		if len(arrows) == shownTransitions {
			arrows = append(arrows, " ...")
			break
		}
		if target == None {
			continue
		}
		label := show(a.Letter(letter), separators)
		if a.Kind == MealyMachine {
			label += "/" + show(a.OutputName(int(a.row(a.Outputs, state)[letter])), separators)
		}
		arrows = append(arrows, " "+label+" -> "+show(a.StateName(int(target)), separators))
	}
	return line + ":" + strings.Join(arrows, ",")
}
