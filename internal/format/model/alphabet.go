package model

import (
	"cmp"
	"slices"
	"strings"

	"github.com/randgen-go/randgen/internal/base/letters"
)

// numberLetters gives a its alphabet. It returns the column of each letter, or
// nil if the edges hold columns already.
func (b *Builder) numberLetters(a *Header) []int32 {
	names := b.letters.List
	if b.LetterCount > 0 || len(names) == 0 { // an automaton has a letter, even with no transition
		a.Letters, a.Alphabet = max(b.LetterCount, len(b.Labels), 1), slices.Clone(b.Labels)
		return nil
	}
	order := identity(len(names))
	if !b.LettersInOrder {
		order = b.letterOrder()
	}
	a.Letters, a.Alphabet = len(names), make([]string, len(names))
	for column, letter := range order {
		a.Alphabet[column] = names[letter]
	}
	detach(a.Alphabet)
	return invert(order, len(order))
}

// letterOrder recovers the order of an alphabet that the file does not list.
// It matters because formats without names number the letters. The default
// letters and numbers have their own order. Others take the one in which the
// states list them, and are sorted if the states disagree.
func (b *Builder) letterOrder() []int32 {
	names := b.letters.List
	rank := func(name string) int {
		if number, ok := Number(name); ok {
			return len(letters.Default) + number
		}
		if i := strings.Index(letters.Default, name); len(name) == 1 && i >= 0 {
			return i
		}
		return -1
	}
	sorted := identity(len(names))
	slices.SortFunc(sorted, func(x, y int32) int {
		return cmp.Or(cmp.Compare(rank(names[x]), rank(names[y])), cmp.Compare(names[x], names[y]))
	})
	isDefault, isNumbers := true, true
	for column, letter := range sorted {
		_, isNumber := Number(names[letter])
		isDefault, isNumbers = isDefault && names[letter] == LetterName(nil, column, len(names)), isNumbers && isNumber
	}
	if isDefault || isNumbers {
		return sorted
	}
	if listed := topological(b.predecessors()); listed != nil {
		return listed
	}
	return sorted
}

// predecessors returns, for each letter, some that a state lists just before it.
func (b *Builder) predecessors() [][]int32 {
	const enough = 8 // keeps the time and the memory linear
	before := make([][]int32, len(b.letters.List))
	last, group := Edge{From: None}, Edge{} // the previous edge, and the first of its arrow
	for e := range b.allEdges() {
		if e.Letter == Epsilon {
			continue
		}
		previous := last
		if b.Merged && (e.From != last.From || e.To != last.To) {
			previous.Letter, group = group.Letter, e
		}
		if list := &before[e.Letter]; previous.From == e.From && previous.Letter != e.Letter && len(*list) < enough && !slices.Contains(*list, previous.Letter) {
			*list = append(*list, previous.Letter)
		}
		last = e
	}
	return before
}

// topological returns the letters, each after those that go before it, or nil if
// there is no such order.
func topological(before [][]int32) (order []int32) {
	const unseen, open, placed = 0, 1, 2
	status := make([]byte, len(before))
	var stack []int32
	for first := range int32(len(before)) {
		if status[first] == unseen {
			stack = append(stack, first)
		}
		for len(stack) > 0 {
			letter := stack[len(stack)-1]
			status[letter] = open
			switch i := slices.IndexFunc(before[letter], func(other int32) bool { return status[other] != placed }); {
			case i < 0:
				status[letter], order, stack = placed, append(order, letter), stack[:len(stack)-1]
			case status[before[letter][i]] == open:
				return nil
			default:
				stack = append(stack, before[letter][i])
			}
		}
	}
	return order
}
