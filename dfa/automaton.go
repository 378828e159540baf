package dfa

import (
	"slices"
	"strconv"

	"github.com/randgen-go/randgen/internal/format/model"
)

// None stands for a missing transition, and for its output.
const None = -1

// A Kind says what an automaton does with a word.
type Kind int

// The kinds of automata.
const (
	Acceptor     Kind = iota // accepts or rejects it
	MealyMachine             // gives an output on each transition
	MooreMachine             // gives an output in each state
)

// String returns "dfa", "mealy" or "moore".
func (k Kind) String() string { return model.Kind(k).String() }

// An Automaton is a deterministic finite automaton, complete or partial. Tests
// may build and change their own; the methods that return an error first check
// it with [Automaton.Validate].
type Automaton struct {
	Kind    Kind
	States  int
	Letters int
	Initial int

	// Alphabet names the letters. If it is nil they have the names that
	// [Automaton.Letter] gives.
	Alphabet []string

	// Transitions[q*Letters+a] is the target of state q on letter a, or None.
	Transitions []int32

	// Accepting has an entry for each state of an Acceptor.
	Accepting []bool

	// Outputs has an entry below OutputCount for each state of a MooreMachine,
	// and is laid out like Transitions in a MealyMachine.
	Outputs     []int32
	OutputCount int

	// OutputNames, if not nil, has a distinct name for each of the OutputCount
	// outputs. One may be empty.
	OutputNames []string

	// StateNames, if not nil, has a name for each state. They are for people:
	// they may repeat, and no comparison looks at them.
	StateNames []string
}

// Letter returns the name of a letter, or "" if there is none. Without an
// Alphabet, up to 62 letters are a-z, A-Z, 0-9, and more are "0", "1", "2", ...
func (a *Automaton) Letter(letter int) string { return model.LetterName(a.Alphabet, letter, a.Letters) }

// OutputName returns the name of an output, or "" if there is none. Without
// OutputNames, an output is named by its number.
func (a *Automaton) OutputName(output int) string {
	return nameOrNumber(a.OutputNames, output, a.OutputCount)
}

// StateName returns the name of a state, or "" if there is none. Without
// StateNames, a state is named by its number.
func (a *Automaton) StateName(state int) string { return nameOrNumber(a.StateNames, state, a.States) }

func nameOrNumber(names []string, i, count int) string {
	switch {
	case i < 0 || i >= count:
		return ""
	case i < len(names):
		return names[i]
	default:
		return strconv.Itoa(i)
	}
}

// Step returns the target of a state on a letter. It returns [None] if the
// transition, the state or the letter does not exist.
func (a *Automaton) Step(state, letter int) int {
	if state < 0 || state >= a.States || letter < 0 || letter >= a.Letters {
		return None
	}
	if cell := uint(state*a.Letters + letter); cell < uint(len(a.Transitions)) {
		return int(a.Transitions[cell])
	}
	return None
}

// Run returns the state that a word leads to, or [None].
func (a *Automaton) Run(word []int32) int {
	state := a.Initial
	for _, letter := range word {
		state = a.Step(state, int(letter))
	}
	return state
}

// Accepts reports whether a word leads to an accepting state.
func (a *Automaton) Accepts(word []int32) bool { return a.accepts(a.Run(word)) }

func (a *Automaton) accepts(state int) bool {
	return state >= 0 && state < len(a.Accepting) && a.Accepting[state]
}

// IsComplete reports whether no transition is missing.
func (a *Automaton) IsComplete() bool { return !slices.Contains(a.Transitions, None) }

// Clone returns a copy that shares no memory with a.
func (a *Automaton) Clone() *Automaton {
	b := *a
	b.Alphabet, b.Transitions = slices.Clone(a.Alphabet), slices.Clone(a.Transitions)
	b.Accepting, b.Outputs = slices.Clone(a.Accepting), slices.Clone(a.Outputs)
	b.OutputNames, b.StateNames = slices.Clone(a.OutputNames), slices.Clone(a.StateNames)
	return &b
}

// Equal reports whether a and b are the same, state numbers included. Accessible
// automata are isomorphic exactly when their [Automaton.Canonical] forms are equal.
func (a *Automaton) Equal(b *Automaton) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Kind == b.Kind && a.States == b.States && a.Initial == b.Initial && a.OutputCount == b.OutputCount &&
		slices.Equal(a.Transitions, b.Transitions) && slices.Equal(a.Accepting, b.Accepting) &&
		slices.Equal(a.Outputs, b.Outputs) && a.sameAlphabet(b) && a.sameOutputNames(b)
}

// sameOutputNames reports whether a number means the same output in a and in b.
func (a *Automaton) sameOutputNames(b *Automaton) bool {
	for output := range max(len(a.OutputNames), len(b.OutputNames)) {
		if a.OutputName(output) != b.OutputName(output) {
			return false
		}
	}
	return a.OutputCount == b.OutputCount || a.OutputNames == nil && b.OutputNames == nil
}

func (a *Automaton) sameAlphabet(b *Automaton) bool {
	for letter := range a.Letters {
		if a.Letter(letter) != b.Letter(letter) {
			return false
		}
	}
	return a.Letters == b.Letters
}

// row returns the entries of a state in a table laid out like Transitions.
func (a *Automaton) row(table []int32, state int) []int32 {
	return table[state*a.Letters:][:a.Letters]
}

// labelLengths returns the lengths that Accepting and Outputs must have.
func (a *Automaton) labelLengths() (accepting, outputs int) {
	switch a.Kind {
	case MealyMachine:
		return 0, a.States * a.Letters
	case MooreMachine:
		return 0, a.States
	default:
		return a.States, 0
	}
}

// isDeadEnd reports whether a state has no transition.
func (a *Automaton) isDeadEnd(state int) bool {
	for _, target := range a.row(a.Transitions, state) {
		if target != None {
			return false
		}
	}
	return true
}
