package model

import (
	"iter"
	"strconv"

	"github.com/randgen-go/randgen/internal/text/emit"
)

// A View is a DFA or an NFA as a writer sees it. It shares the automaton's memory.
// To check a format it is enough to have the header, IsNFA and EdgeCount.
type View struct {
	Header
	Initial   []int   // a DFA has one
	Accepting []bool  // for each state of an acceptor
	Outputs   []int32 // for each state of a Moore machine, or each cell of a Mealy machine

	// Table holds the targets of a DFA, in a row for each state.
	Table []int32

	// An NFA has no table. Its EdgeCount edges come from Arcs, which appends those
	// that leave a state to a list.
	IsNFA     bool
	EdgeCount int
	Arcs      func(list []Arc, state int) []Arc
	arcs      []Arc
}

// An Arc is an edge of an NFA without its source.
type Arc struct{ Letter, To int32 }

// A Transition is an edge of a View.
type Transition struct {
	From, To int64
	Letter   int // or Epsilon
	Cell     int // in the table of a DFA
}

// Size returns the number of edges of an NFA, or of cells of a DFA.
func (v *View) Size() int {
	if v.IsNFA {
		return v.EdgeCount
	}
	return v.States * v.Letters
}

// From yields the transitions that leave a state. Such loops must not be nested.
func (v *View) From(state int) iter.Seq[Transition] {
	return func(yield func(Transition) bool) { v.from(state, yield) }
}

// Transitions yields them all, those of the first initial state first, which is
// how several formats name it. It stops once w has failed.
func (v *View) Transitions(w *emit.Writer) iter.Seq[Transition] {
	return func(yield func(Transition) bool) {
		state := 0
		if len(v.Initial) > 0 {
			state = v.Initial[0]
		}
		for i := 0; i < v.States && w.Err() == nil && v.from(state, yield); i++ {
			if state++; state == v.States {
				state = 0
			}
		}
	}
}

func (v *View) from(state int, yield func(Transition) bool) bool {
	if v.IsNFA {
		v.arcs = v.Arcs(v.arcs[:0], state)
		for _, arc := range v.arcs {
			if !yield(Transition{From: int64(state), To: int64(arc.To), Letter: int(arc.Letter)}) {
				return false
			}
		}
		return true
	}
	first := state * v.Letters
	for letter, target := range v.Table[first:][:v.Letters] {
		if target != None && !yield(Transition{int64(state), int64(target), letter, first + letter}) {
			return false
		}
	}
	return true
}

// IsDeadEnd reports whether no transition leaves a state.
func (v *View) IsDeadEnd(state int) bool {
	return v.from(state, func(Transition) bool { return false })
}

// Accepts reports whether a state is accepting.
func (v *View) Accepts(state int) bool { return v.Kind == Acceptor && v.Accepting[state] }

// Output returns the name of entry i of Outputs.
func (v *View) Output(i int) string {
	if v.OutputNames != nil {
		return v.OutputNames[v.Outputs[i]]
	}
	return strconv.Itoa(int(v.Outputs[i]))
}

// WriteState writes what StateName returns, without making a string of it.
func (v *View) WriteState(w *emit.Writer, state int, prefix string) *emit.Writer {
	if v.StateNames != nil {
		return w.Text(v.StateNames[state])
	}
	if prefix != "" {
		w.Text(prefix)
	}
	return w.Int(int64(state))
}

// WriteOutput writes what Output returns, without making a string of it.
func (v *View) WriteOutput(w *emit.Writer, i int) *emit.Writer {
	if v.OutputNames != nil {
		return w.Text(v.OutputNames[v.Outputs[i]])
	}
	return w.Int(int64(v.Outputs[i]))
}
