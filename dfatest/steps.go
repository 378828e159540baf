package dfatest

import (
	"iter"

	"github.com/randgen-go/randgen/dfa"
)

// A family is a numbered set of steps from one value. A step that does not apply
// gives nil. None changes the value that it starts from.
type family[T any] struct {
	size int64
	step func(number int64) T
}

// from yields the steps from a number on.
func (f family[T]) from(first int64) iter.Seq2[int64, T] {
	return func(yield func(int64, T) bool) {
		for number := first; number < f.size && yield(number, f.step(number)); {
			number++
		}
	}
}

// grid returns the family with a step for each row and column.
func grid[T any](rows, columns int, step func(row, column int) T) family[T] {
	return family[T]{int64(rows) * int64(columns), func(number int64) T {
		return step(int(number/int64(columns)), int(number%int64(columns)))
	}}
}

// A move gives the steps of one sort from a value.
type move[T any] = func(T) family[T]

// steps has the families that define a local minimum. Those that may gain most for
// the fewest runs come first.
var steps = []move[input]{
	each(truncations), together(letterDrops), together(oneLetterChains), together(advances), each(minimisation), each(restarts), each(chains),
	each(bypasses), together(bypasses), each(clearings), each(relabellings), together(labelSwaps),
	each(wideRedirections), each(plainRedirections), each(merges), together(merges), each(redirections),
}

// each applies a move to one member at a time.
func each[A any](m move[*A]) move[[]*A] {
	return func(in []*A) family[[]*A] {
		first, second := m(in[0]), family[*A]{}
		if len(in) > 1 {
			second = m(in[1])
		}
		return family[[]*A]{first.size + second.size, func(number int64) []*A {
			if number < first.size {
				return with(in, 0, first.step(number))
			}
			return with(in, 1, second.step(number-first.size))
		}}
	}
}

// together takes the same step in all members, which keeps related ones related. It
// needs them to have the same steps.
func together[A any](m move[*A]) move[[]*A] {
	return func(in []*A) family[[]*A] {
		if len(in) == 1 {
			return each(m)(in)
		}
		first, second := m(in[0]), m(in[1])
		if first.size != second.size {
			return family[[]*A]{}
		}
		return family[[]*A]{first.size, func(number int64) []*A {
			if a, b := first.step(number), second.step(number); a != nil && b != nil {
				return []*A{a, b}
			}
			return nil
		}}
	}
}

// mergesWithEdits yields the merges of two states followed by a change of one target
// or label, in any member.
func mergesWithEdits(in input) iter.Seq2[int64, input] {
	return func(yield func(int64, input) bool) {
		for _, merged := range each(merges)(in).from(0) {
			if merged == nil {
				continue
			}
			for _, edits := range []move[*dfa.Automaton]{labelChanges, redirections} {
				for number, edited := range each(edits)(merged).from(0) {
					if !yield(number, edited) {
						return
					}
				}
			}
		}
	}
}
