// Package drawing holds what the DOT and Mermaid pictures share.
package drawing

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa/internal/model"
)

// An Arrow stands for the parallel transitions from one state to another.
type Arrow struct {
	To     int32
	Labels []string
}

// Arrows merges the transitions of a state by target.
func Arrows(a *model.Automaton, state int, escape func(string) string) (arrows []Arrow) {
	index := map[int32]int{}
	for letter, target := range a.Row(a.Transitions, state) {
		if target == model.None {
			continue
		}
		if _, known := index[target]; !known {
			index[target], arrows = len(arrows), append(arrows, Arrow{To: target})
		}
		label := escape(a.Letter(letter))
		if a.Kind == model.Mealy {
			label += "/" + strconv.Itoa(int(a.Row(a.Outputs, state)[letter]))
		}
		arrows[index[target]].Labels = append(arrows[index[target]].Labels, label)
	}
	return arrows
}

// StateLabel returns the text in the circle of a state.
func StateLabel(a *model.Automaton, state int) string {
	if a.Kind == model.Moore {
		return fmt.Sprintf("%d/%d", state, a.Outputs[state])
	}
	return strconv.Itoa(state)
}

// Separator returns what goes between the letters of an arrow: a comma, unless
// that could be taken for part of a letter.
func Separator(a *model.Automaton, lineBreak string) string {
	if slices.ContainsFunc(a.Alphabet, func(name string) bool { return strings.ContainsAny(name, ", ") }) {
		return lineBreak
	}
	return ", "
}

// TooLarge reports an automaton past the limit of a format.
func TooLarge(format, limit string) error {
	return fmt.Errorf("%w: a %s drawing holds at most %s; json, learnlib, att, fado, jflap and npy take any size", randgen.ErrFormat, format, limit)
}
