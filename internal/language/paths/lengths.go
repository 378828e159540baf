package paths

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/randgen-go/randgen/internal/base/lengths"
)

// Longest returns the length of the longest path, or 2^63-1 if there is a cycle.
// Every state must be reachable.
func (l *Language) Longest() int64 {
	arriving := make([]int32, l.a.States)
	for _, e := range l.edges {
		arriving[e.target]++
	}
	if arriving[l.a.Initial] > 0 {
		return math.MaxInt64
	}
	depth, order := make([]int64, l.a.States), []int32{int32(l.a.Initial)}
	for i := 0; i < len(order); i++ { // a topological order, which leaves out the cycles
		for _, e := range l.from(int(order[i])) {
			depth[e.target] = max(depth[e.target], depth[order[i]]+1)
			if arriving[e.target]--; arriving[e.target] == 0 {
				order = append(order, e.target)
			}
		}
	}
	if len(order) < l.a.States {
		return math.MaxInt64
	}
	return slices.Max(depth)
}

// Lengths returns the lengths in a range that have a word. If there are none, it
// returns the nearest on each side that has one, or [lengths.None].
//
// Every state but the initial one must lead to an accepting one. It takes up to
// [Language.Steps] for the lesser of longest and [Language.Longest].
func (l *Language) Lengths(ctx context.Context, shortest, longest int64) (set lengths.Set, below, above int64, err error) {
	below, above = lengths.None, lengths.None
	for length, hasWord := range l.allLengths() {
		switch {
		case ctx.Err() != nil || length > longest && set.Len() > 0:
			return set, below, above, ctx.Err()
		case !hasWord:
		case length < shortest:
			below = length
		case length <= longest:
			set.Add(length, length)
		default:
			return set, below, length, nil
		}
	}
	return set, below, above, nil
}

// allLengths yields each length of a path, and whether some word has it.
//
// Once the states at a length are those at an earlier one, the answers repeat. Brent's
// search for a cycle notices that, so a large DFA is seldom followed far.
func (l *Language) allLengths() iter.Seq2[int64, bool] {
	return func(yield func(int64, bool) bool) {
		reached := make([]int64, l.a.States) // the last length at which a state was
		states, next := []int32{int32(l.a.Initial)}, []int32{}
		var mark []int32
		var period []bool // the answers since the mark
		for length := int64(0); len(states) > 0; length++ {
			if len(mark) == len(states) && !slices.ContainsFunc(mark, func(state int32) bool { return reached[state] != length }) {
				for i := 0; yield(length, period[i]); i = (i + 1) % len(period) {
					length++
				}
				return
			}
			if length&(length-1) == 0 {
				mark, period = append(mark[:0], states...), period[:0]
			}
			hasWord := slices.ContainsFunc(states, func(state int32) bool { return l.a.Accepting[state] })
			if period = append(period, hasWord); !yield(length, hasWord) {
				return
			}
			for _, state := range states {
				for _, e := range l.from(int(state)) {
					if reached[e.target] <= length {
						reached[e.target], next = length+1, append(next, e.target)
					}
				}
			}
			states, next = next, states[:0]
		}
	}
}
