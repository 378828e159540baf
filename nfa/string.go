package nfa

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/randgen-go/randgen/dfa"
)

// shownEdges keeps a large automaton from flooding a test's log.
const shownEdges = 1000

// String returns a for people to read: a line for each state, up to about 1,000
// states and edges. ">" marks the initial states, and "*" the accepting ones.
//
//	nfa with 3 states
//	>  0: a -> 0 1, b -> 0
//	   1: ε -> 2
//	 * 2:
func (a *Automaton) String() string {
	x, err := newIndex(a)
	if err != nil {
		return fmt.Sprintf("automaton(%v)", err)
	}
	var text strings.Builder
	fmt.Fprintf(&text, "nfa with %d state", a.States)
	if a.States > 1 {
		text.WriteByte('s')
	}
	for state := range a.States {
		if max(state, int(x.starts[state])) >= shownEdges {
			fmt.Fprintf(&text, "\n   ... and %d more", a.States-state)
			break
		}
		x.showState(&text, state)
	}
	return text.String()
}

func (x index) showState(text *strings.Builder, state int) {
	marks := []byte("\n   ")
	if _, initial := slices.BinarySearch(x.Initial, state); initial {
		marks[1] = '>'
	}
	if x.Accepting[state] {
		marks[2] = '*'
	}
	text.WriteString(string(marks) + show(x.StateName(state)) + ":")
	edges := x.from(int32(state))
	for i, e := range edges {
		if i == shownEdges {
			text.WriteString(" ...")
			break
		}
		if i == 0 || e.Letter != edges[i-1].Letter {
			label := "ε"
			if e.Letter != Epsilon {
				label = show(x.Letter(int(e.Letter)))
			}
			if i > 0 {
				text.WriteByte(',')
			}
			text.WriteString(" " + label + " ->")
		}
		text.WriteString(" " + show(x.StateName(int(e.To))))
	}
}

// show quotes a name that could be misread.
func show(name string) string {
	if strings.ContainsAny(name, ",:") {
		return strconv.Quote(name)
	}
	return dfa.Word{name}.String()
}
