package nfa

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/randgen-go/randgen/internal/format/model"
)

// Epsilon is the letter of an edge that reads none.
const Epsilon = -1

// An Edge leads from a state to a state, and reads a letter or [Epsilon].
type Edge struct{ From, Letter, To int32 }

// An Automaton is a nondeterministic finite acceptor. Tests may build and change
// their own; the methods that return an error first check it with
// [Automaton.Validate].
//
// Initial and Edges are sets: order and repeats mean nothing. In the automata
// that this package returns they are as [Automaton.Sort] leaves them.
type Automaton struct {
	States  int
	Letters int

	// Alphabet names the letters. If it is nil they have the names that
	// [Automaton.Letter] gives.
	Alphabet []string

	// Initial lists the states in which a run may start. It may be empty.
	Initial []int

	// Accepting has an entry for each state.
	Accepting []bool

	Edges []Edge

	// StateNames, if not nil, has a name for each state. They are for people:
	// they may repeat, and no comparison looks at them.
	StateNames []string
}

// Letter returns the name of a letter, or "" for [Epsilon] and if there is none.
// Without an Alphabet, up to 62 letters are a-z, A-Z, 0-9, and more are "0", "1",
// "2", ...
func (a *Automaton) Letter(letter int) string { return model.LetterName(a.Alphabet, letter, a.Letters) }

// StateName returns the name of a state, or "" if there is none. Without
// StateNames, a state is named by its number.
func (a *Automaton) StateName(state int) string {
	switch {
	case state < 0 || state >= a.States:
		return ""
	case state < len(a.StateNames):
		return a.StateNames[state]
	default:
		return strconv.Itoa(state)
	}
}

// Clone returns a copy that shares no memory with a.
func (a *Automaton) Clone() *Automaton {
	b := *a
	b.Alphabet, b.StateNames = slices.Clone(a.Alphabet), slices.Clone(a.StateNames)
	b.Initial, b.Accepting, b.Edges = slices.Clone(a.Initial), slices.Clone(a.Accepting), slices.Clone(a.Edges)
	return &b
}

// Sort puts the initial states in ascending order, and the edges in that of
// source, letter and target, with epsilon before the letters. It drops repeats.
func (a *Automaton) Sort() {
	slices.Sort(a.Initial)
	slices.SortFunc(a.Edges, compareEdges)
	a.Initial, a.Edges = slices.Compact(a.Initial), slices.Compact(a.Edges)
}

func compareEdges(e, f Edge) int {
	switch {
	case e.From != f.From:
		return cmp.Compare(e.From, f.From)
	case e.Letter != f.Letter:
		return cmp.Compare(e.Letter, f.Letter)
	default:
		return cmp.Compare(e.To, f.To)
	}
}

// sorted returns a if Sort would not change it, and else a sorted shallow copy.
func (a *Automaton) sorted() *Automaton {
	if ascends(a.Initial, cmp.Compare) && ascends(a.Edges, compareEdges) {
		return a
	}
	b := *a
	b.Initial, b.Edges = slices.Clone(a.Initial), slices.Clone(a.Edges)
	b.Sort()
	return &b
}

func ascends[T any](list []T, compare func(T, T) int) bool {
	for i := 1; i < len(list); i++ {
		if compare(list[i-1], list[i]) >= 0 {
			return false
		}
	}
	return true
}

// Equal reports whether a and b are the same, state numbers included.
func (a *Automaton) Equal(b *Automaton) bool {
	if a == nil || b == nil {
		return a == b
	}
	a, b = a.sorted(), b.sorted()
	return a.States == b.States && slices.Equal(a.Initial, b.Initial) && slices.Equal(a.Accepting, b.Accepting) &&
		slices.Equal(a.Edges, b.Edges) && a.sameAlphabet(b)
}

func (a *Automaton) sameAlphabet(b *Automaton) bool {
	if a.Letters != b.Letters {
		return false
	}
	for letter := range max(len(a.Alphabet), len(b.Alphabet)) {
		if a.Letter(letter) != b.Letter(letter) {
			return false
		}
	}
	return true
}
