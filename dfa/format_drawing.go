package dfa

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/randgen-go/randgen"
)

// An arrow stands for the parallel transitions from one state to another.
type arrow struct {
	to     int32
	labels []string
}

// arrows merges the transitions of a state by target.
func (a *Automaton) arrows(state int, escape func(string) string) (arrows []arrow) {
	index := map[int32]int{}
	for letter, target := range a.row(a.Transitions, state) {
		if target == None {
			continue
		}
		if _, known := index[target]; !known {
			index[target], arrows = len(arrows), append(arrows, arrow{to: target})
		}
		label := escape(a.Letter(letter))
		if a.Kind == MealyMachine {
			label += "/" + strconv.Itoa(int(a.row(a.Outputs, state)[letter]))
		}
		arrows[index[target]].labels = append(arrows[index[target]].labels, label)
	}
	return arrows
}

func (a *Automaton) stateLabel(state int) string {
	if a.Kind == MooreMachine {
		return fmt.Sprintf("%d/%d", state, a.Outputs[state])
	}
	return strconv.Itoa(state)
}

// separator returns what goes between the letters of an arrow: a comma, unless
// that could be taken for part of a letter.
func (a *Automaton) separator(lineBreak string) string {
	if slices.ContainsFunc(a.Alphabet, func(name string) bool { return strings.ContainsAny(name, ", ") }) {
		return lineBreak
	}
	return ", "
}

func tooLargeToDraw(format Format, limit string) error {
	return fmt.Errorf("%w: a %s drawing holds at most %s; json, learnlib, att, fado, jflap and npy take any size", randgen.ErrFormat, format, limit)
}
