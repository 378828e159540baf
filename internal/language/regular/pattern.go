package regular

import (
	"fmt"
	"math"
	"slices"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/internal/base/lengths"
	"github.com/randgen-go/randgen/internal/language/paths"
)

// A Pattern is a compiled regular expression. It is safe for concurrent use.
type Pattern struct {
	columns *dfa.Automaton // minimal, with a letter for each column
	ranges  []paths.Run
	request Request

	loosened     bool  // whether counts were dropped
	branchLength int64 // within which each branch is on some word
}

// Ranges returns the characters that occur in some word, in ascending order. They are
// read-only.
func (p *Pattern) Ranges() []paths.Run { return p.ranges }

// Text returns a word in UTF-8 or, under Request.Bytes, with a byte for each character.
func (p *Pattern) Text(word []rune) string {
	if !p.request.Bytes {
		return string(word)
	}
	text := make([]byte, len(word))
	for i, character := range word {
		text[i] = byte(character)
	}
	return string(text)
}

// MaxBytes returns the memory that a table for the Pattern may take.
func (p *Pattern) MaxBytes() int64 { return p.request.MaxBytes }

// MaxLength returns the length up to which the Pattern has the words of its request. It
// is 2^63-1, unless counts were dropped.
func (p *Pattern) MaxLength() int64 {
	if p.loosened {
		return p.request.MaxLength
	}
	return math.MaxInt64
}

// Columns returns the minimal partial DFA whose letters are the columns of
// [Pattern.Ranges]. Its size does not depend on how many characters a class has.
// It is read-only.
func (p *Pattern) Columns() *dfa.Automaton { return p.columns }

// Automaton returns the minimal partial DFA with a letter for each character.
func (p *Pattern) Automaton() (*dfa.Automaton, error) {
	letters := p.letters()
	// The table is there twice while it is renumbered.
	if bytes := int64(len(letters)) * (8*int64(p.columns.States) + 96); bytes > p.MaxBytes() {
		return nil, fmt.Errorf("%w: a DFA of %d states and %d letters needs about %.3g bytes, and %.3g are allowed",
			randgen.ErrTooLarge, p.columns.States, len(letters), float64(bytes), float64(p.MaxBytes()))
	}
	a := &dfa.Automaton{States: p.columns.States, Letters: len(letters), Accepting: p.columns.Accepting}
	if int64(a.States)*int64(a.Letters) > maxLetterCells {
		return nil, fmt.Errorf("%w: a DFA of %d states and %d letters has over 10^8 transitions", randgen.ErrTooLarge, a.States, a.Letters)
	}
	a.Transitions = make([]int32, a.States*a.Letters)
	for letter, character := range letters {
		a.Alphabet = append(a.Alphabet, p.Text([]rune{character}))
		column := p.column(character)
		for state := range a.States {
			a.Transitions[state*a.Letters+letter] = int32(p.columns.Step(state, column))
		}
	}
	return a.Canonical()
}

const maxLetterCells = 100_000_000

func (p *Pattern) letters() []rune {
	letters, given := slices.Clone(p.request.Alphabet), setOf(p.request.Alphabet)
	for _, r := range p.ranges {
		for character := r.First; character <= r.Last; character++ {
			if !given.Has(character) {
				letters = append(letters, character)
			}
		}
	}
	if len(letters) == 0 {
		return []rune{'a'}
	}
	return letters
}

func (p *Pattern) column(character rune) int {
	i, _ := slices.BinarySearchFunc(p.ranges, character, func(r paths.Run, c rune) int { return int(r.Last - c) })
	if i == len(p.ranges) || character < p.ranges[i].First {
		return deadColumn
	}
	return p.ranges[i].Column
}

// Lengths returns the least and the greatest length of a word, or -1 twice if there is
// none. The greatest is 2^63-1 if words are of unbounded length.
func (p *Pattern) Lengths() (shortest, longest int64) {
	if !slices.Contains(p.columns.Accepting, true) {
		return lengths.None, lengths.None
	}
	return depths(p.columns)[slices.Index(p.columns.Accepting, true)], paths.New(p.columns, nil).Longest()
}

// leastSpread is how far past the shortest word the covering lengths always run.
const leastSpread = 32

// CoveringLengths returns lengths to draw from that leave no branch out of reach, or -1
// twice if there is no word. They are those of [Pattern.Lengths] if there is a longest
// word. Otherwise they run 32 past the shortest, or as far as a branch or a count needs.
func (p *Pattern) CoveringLengths() (shortest, longest int64) {
	shortest, longest = p.Lengths()
	if longest < math.MaxInt64 {
		return shortest, longest
	}
	return shortest, max(shortest+leastSpread, p.branchLength, coverTransitions(p.columns))
}

// depths returns the length of the shortest word to each state. They are numbered
// breadth-first, so the first arrow into each is on a shortest path.
func depths(a *dfa.Automaton) []int64 {
	depths := []int64{0}
	for cell, target := range a.Transitions {
		if int(target) == len(depths) {
			depths = append(depths, depths[cell/a.Letters]+1)
		}
	}
	return depths
}

// coverTransitions returns the least length within which each transition is on some word.
func coverTransitions(a *dfa.Automaton) (length int64) {
	sources := make([][]int32, a.States)
	for cell, target := range a.Transitions {
		if target != dfa.None {
			sources[target] = append(sources[target], int32(cell/a.Letters))
		}
	}
	var queue []int32
	left := slices.Repeat([]int64{lengths.None}, a.States) // up to the nearest accepting state
	for state, accepting := range a.Accepting {
		if accepting {
			left[state], queue = 0, append(queue, int32(state))
		}
	}
	depths := depths(a)
	for i := 0; i < len(queue); i++ {
		target := queue[i]
		for _, source := range sources[target] {
			length = max(length, depths[source]+1+left[target])
			if left[source] == lengths.None {
				left[source], queue = left[target]+1, append(queue, source)
			}
		}
	}
	return length
}
