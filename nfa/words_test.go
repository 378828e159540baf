package nfa_test

import (
	"math/rand/v2"
	"strings"

	"github.com/randgen-go/randgen/nfa"
)

// The tests judge by plain sets of short words, found with no code of the package.

const longest = 5

// A language holds the words of up to longest letters, which are single bytes.
type language map[string]bool

// wordsOf follows every path of an automaton.
func wordsOf(a *nfa.Automaton) language {
	type visit struct {
		state int32
		word  string
	}
	words, seen := language{}, map[visit]bool{}
	var walk func(v visit)
	walk = func(v visit) {
		if seen[v] || len(v.word) > longest {
			return
		}
		if seen[v] = true; a.Accepting[v.state] {
			words[v.word] = true
		}
		for _, e := range a.Edges {
			if e.From == v.state {
				walk(visit{e.To, v.word + a.Letter(int(e.Letter))})
			}
		}
	}
	for _, state := range a.Initial {
		walk(visit{int32(state), ""})
	}
	return words
}

// wordsWhere returns the short words over some letters that pass a test.
func wordsWhere(letters string, test func(word string) bool) language {
	words := language{}
	for queue := []string{""}; len(queue) > 0; queue = queue[1:] {
		if test(queue[0]) {
			words[queue[0]] = true
		}
		for i := 0; i < len(letters) && len(queue[0]) < longest; i++ {
			queue = append(queue, queue[0]+letters[i:i+1])
		}
	}
	return words
}

func lettersOf(a *nfa.Automaton) (letters string) {
	for letter := range a.Letters {
		letters += a.Letter(letter)
	}
	return letters
}

// messy returns an automaton over some of a, b and c in any order. It may have
// epsilon cycles, repeats, unreachable and dead states, and no initial state.
func messy(r *rand.Rand, mostStates int) *nfa.Automaton {
	a := &nfa.Automaton{States: 1 + r.IntN(mostStates), Letters: 1 + r.IntN(3)}
	if r.IntN(2) == 0 {
		a.Alphabet = strings.Split([]string{"bac", "cba", "acb"}[r.IntN(3)][:a.Letters], "")
	}
	for range a.States {
		a.Accepting = append(a.Accepting, r.IntN(3) == 0)
	}
	for range (r.IntN(10) + 3) / 4 {
		a.Initial = append(a.Initial, r.IntN(a.States))
	}
	least := -r.IntN(2) // epsilon or the first letter
	for range r.IntN(2*a.States*a.Letters + 2) {
		a.Edges = append(a.Edges, nfa.Edge{From: r.Int32N(int32(a.States)), Letter: int32(least + r.IntN(a.Letters-least)), To: r.Int32N(int32(a.States))})
	}
	return a
}

// fromTheEnd accepts the words over a and b whose nth letter from the end is a. Its
// minimal DFA has 2^n states.
func fromTheEnd(n int) *nfa.Automaton {
	a := &nfa.Automaton{States: n + 1, Letters: 2, Initial: []int{0}, Accepting: make([]bool, n+1)}
	a.Accepting[n], a.Edges = true, []nfa.Edge{{0, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	for state := int32(1); state < int32(n); state++ {
		a.Edges = append(a.Edges, nfa.Edge{From: state, Letter: 0, To: state + 1}, nfa.Edge{From: state, Letter: 1, To: state + 1})
	}
	return a
}

func renumbered(r *rand.Rand, a *nfa.Automaton) *nfa.Automaton {
	b, numbers := a.Clone(), r.Perm(a.States)
	for i, state := range a.Initial {
		b.Initial[i] = numbers[state]
	}
	for state, accepts := range a.Accepting {
		b.Accepting[numbers[state]] = accepts
	}
	for i, e := range a.Edges {
		b.Edges[i].From, b.Edges[i].To = int32(numbers[e.From]), int32(numbers[e.To])
	}
	return b
}
