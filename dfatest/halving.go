package dfatest

import (
	"iter"
	"math/bits"
	"slices"
)

// A span holds the places from start up to end.
type span struct{ start, end int }

// halvings yields all of so many places, their halves, their quarters, and so on
// down to each place.
func halvings(length int) iter.Seq[span] {
	return func(yield func(span) bool) {
		for width := length; width > 0; width = min((width+1)/2, width-1) {
			for start := 0; start < length; start += width {
				if !yield(span{start, start + min(width, length-start)}) {
					return
				}
			}
		}
	}
}

// wideHalvings returns the halvings that are long enough to beat single changes.
func wideHalvings(length int) []span {
	const narrowest = 8
	return slices.DeleteFunc(slices.Collect(halvings(length)), func(s span) bool { return s.end-s.start < narrowest })
}

// lowLabels is how many of the lowest labels or letters are each tried.
const lowLabels = 8

// waysToLower returns the number of ways that [lowered] has for values up to highest.
func waysToLower(highest int32) int {
	if highest <= lowLabels {
		return int(highest)
	}
	return lowLabels + bits.Len32(uint32(highest))
}

// lowered returns a lower value: one of the lowest, or less by a half, a quarter, and
// so on down to one. It returns the value itself if that way does not apply.
func lowered(value int32, way int) int32 {
	if way < lowLabels || value < 0 {
		return min(value, int32(way))
	}
	return value - value>>(way-lowLabels+1)
}
