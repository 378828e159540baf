// Package model is what the file formats share: the automaton as they see it,
// which lets them lie below package dfa, and the shape of a reader and a writer.
package model

import (
	"iter"
	"strconv"

	"github.com/randgen-go/randgen/internal/base/letters"
	"github.com/randgen-go/randgen/internal/text/emit"
)

// None stands for a missing transition, and for its output.
const None = -1

// A Kind has the values of dfa.Kind.
type Kind int

// The kinds of automata.
const (
	Acceptor Kind = iota
	Mealy
	Moore
)

func (k Kind) String() string { return [...]string{"dfa", "mealy", "moore"}[k] }

// An Automaton has the fields of dfa.Automaton, and shares their tables.
type Automaton struct {
	Kind                                  Kind
	States, Letters, Initial, OutputCount int

	Alphabet, OutputNames, StateNames []string
	Transitions, Outputs              []int32
	Accepting                         []bool
}

// DefaultLetter returns the name of one of count letters that were given none.
func DefaultLetter(letter, count int) string {
	if count <= len(letters.Default) {
		return letters.Default[letter : letter+1]
	}
	return strconv.Itoa(letter)
}

// Letter returns the name of a letter.
func (a *Automaton) Letter(letter int) string {
	if a.Alphabet != nil {
		return a.Alphabet[letter]
	}
	return DefaultLetter(letter, a.Letters)
}

// Output returns the name of entry i of Outputs.
func (a *Automaton) Output(i int) string {
	if a.OutputNames != nil {
		return a.OutputNames[a.Outputs[i]]
	}
	return strconv.Itoa(int(a.Outputs[i]))
}

// StateName returns the name of a state, or else its number after a prefix.
func (a *Automaton) StateName(state int, prefix string) string {
	if a.StateNames != nil {
		return a.StateNames[state]
	}
	return prefix + strconv.Itoa(state)
}

// WriteState writes what StateName returns, without making a string of it.
func (a *Automaton) WriteState(w *emit.Writer, state int, prefix string) *emit.Writer {
	if a.StateNames != nil {
		return w.Text(a.StateNames[state])
	}
	return w.Text(prefix).Int(int64(state))
}

// WriteOutput writes what Output returns, without making a string of it.
func (a *Automaton) WriteOutput(w *emit.Writer, i int) *emit.Writer {
	if a.OutputNames != nil {
		return w.Text(a.OutputNames[a.Outputs[i]])
	}
	return w.Int(int64(a.Outputs[i]))
}

// HasNames reports whether the states or the outputs have names.
func (a *Automaton) HasNames() bool { return a.StateNames != nil || a.OutputNames != nil }

// Accepts reports whether a state is accepting.
func (a *Automaton) Accepts(state int) bool { return a.Kind == Acceptor && a.Accepting[state] }

// Row returns the entries of a state in a table laid out like Transitions.
func (a *Automaton) Row(table []int32, state int) []int32 { return table[state*a.Letters:][:a.Letters] }

// IsDeadEnd reports whether a state has no transition.
func (a *Automaton) IsDeadEnd(state int) bool {
	for _, target := range a.Row(a.Transitions, state) {
		if target != None {
			return false
		}
	}
	return true
}

// A Transition is a cell of the table that is not missing.
type Transition struct {
	From, To     int64
	Letter, Cell int
}

// Present yields the transitions, those of the initial state first, which is how
// several formats name it. It stops once w has failed.
func (a *Automaton) Present(w *emit.Writer) iter.Seq[Transition] {
	return func(yield func(Transition) bool) {
		for i := 0; i < a.States && w.Err() == nil; i++ {
			state := (a.Initial + i) % a.States
			for letter, target := range a.Row(a.Transitions, state) {
				if target != None && !yield(Transition{int64(state), int64(target), letter, state*a.Letters + letter}) {
					return
				}
			}
		}
	}
}
