package groups

import (
	"cmp"
	"slices"
)

// An order says when each element is seated, and whom it must then avoid.
type order struct {
	// elements begins with those of the sets, set by set, so that a round which is
	// going to fail does so early.
	elements []int32
	// avoid[i] holds, for each set of elements[i], the members that are seated before it.
	// It ends with the last element of a set.
	avoid [][][]int32
}

// bySize returns the sets that hold a pair, the largest first.
func bySize(sets [][]int32) [][]int32 {
	sets = slices.DeleteFunc(slices.Clone(sets), func(set []int32) bool { return len(set) < 2 })
	slices.SortStableFunc(sets, func(a, b []int32) int { return cmp.Compare(len(b), len(a)) })
	return sets
}

func newOrder(n int, sets [][]int32) order {
	o, turn := order{elements: make([]int32, 0, n)}, make([]int32, n) // from 1
	seat := func(e int32) {
		if turn[e] == 0 {
			o.elements = append(o.elements, e)
			turn[e] = int32(len(o.elements))
		}
	}
	for _, set := range sets {
		for _, e := range set {
			seat(e)
		}
	}
	o.avoid = make([][][]int32, len(o.elements))
	for e := range int32(n) {
		seat(e)
	}
	for _, set := range sets {
		set = slices.SortedFunc(slices.Values(set), func(a, b int32) int { return cmp.Compare(turn[a], turn[b]) })
		for i, e := range set[1:] {
			o.avoid[turn[e]-1] = append(o.avoid[turn[e]-1], set[:i+1])
		}
	}
	return o
}

// clashes reports whether the element whose turn it is must stay out of a group, and
// how many steps that took.
func (o order) clashes(turn int, group int32, groups []int32) (clash bool, steps int) {
	compared := 0
	for _, earlier := range o.avoid[turn] {
		for _, e := range earlier {
			if groups[e] == group {
				return true, 1 + compared/8
			}
		}
		compared += 1 + len(earlier)
	}
	return false, 1 + compared/8
}

// asStrata turns sets that do not overlap into strata. A stratum of at most k
// elements that is spread evenly over k groups is apart, and one of a single element
// is no condition. It also returns the sets that must still be checked.
func asStrata(n int, sets [][]int32) (labels []int32, rest [][]int32) {
	const alone = -1
	labels = slices.Repeat([]int32{alone}, n)
	for _, set := range sets {
		free := slices.DeleteFunc(slices.Clone(set), func(e int32) bool { return labels[e] != alone })
		if len(free) < len(set) {
			rest = append(rest, set)
		}
		for _, e := range free {
			if len(free) > 1 {
				labels[e] = free[0]
			}
		}
	}
	for e, label := range labels {
		if label == alone {
			labels[e] = int32(e)
		}
	}
	return labels, rest
}
