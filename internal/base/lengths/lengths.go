// Package lengths holds the lengths at which a class of words has a member.
package lengths

import (
	"fmt"
	"iter"
	"sort"

	"github.com/randgen-go/randgen/internal/base/random"
)

// None stands for a length that does not exist.
const None = -1

// A Set is a set of lengths. The zero Set is empty.
type Set struct{ spans []span }

type span struct {
	first, last int64
	before      uint64 // the number of lengths in earlier spans
}

// Add adds the lengths from first to last, if there are any. They must be above
// all that the set has.
func (s *Set) Add(first, last int64) {
	switch {
	case last < first:
	case s.Len() > 0 && s.Longest()+1 == first:
		s.spans[len(s.spans)-1].last = last
	default:
		s.spans = append(s.spans, span{first, last, s.Len()})
	}
}

// Len returns the number of lengths.
func (s Set) Len() uint64 {
	if len(s.spans) == 0 {
		return 0
	}
	end := s.spans[len(s.spans)-1]
	return end.before + uint64(end.last-end.first) + 1
}

// Shortest returns the least length, or None.
func (s Set) Shortest() int64 {
	if len(s.spans) == 0 {
		return None
	}
	return s.spans[0].first
}

// Longest returns the greatest length, or None.
func (s Set) Longest() int64 {
	if len(s.spans) == 0 {
		return None
	}
	return s.spans[len(s.spans)-1].last
}

// Has reports whether the set holds a length.
func (s Set) Has(length int64) bool {
	i := sort.Search(len(s.spans), func(i int) bool { return s.spans[i].last >= length })
	return i < len(s.spans) && s.spans[i].first <= length
}

// All yields the lengths in ascending order.
func (s Set) All() iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for _, span := range s.spans {
			for i := range uint64(span.last-span.first) + 1 {
				if !yield(span.first + int64(i)) {
					return
				}
			}
		}
	}
}

// Draw returns a uniform member of a set that is not empty. It takes nothing from
// bits if there is only one.
func (s Set) Draw(bits *random.Source) int64 {
	if s.Len() == 1 {
		return s.Shortest()
	}
	place := bits.Below(s.Len())
	span := s.spans[sort.Search(len(s.spans), func(i int) bool { return s.spans[i].before > place })-1]
	return span.first + int64(place-span.before)
}

// Range returns "5" or "5..9".
func Range(shortest, longest int64) string {
	if shortest == longest {
		return fmt.Sprint(shortest)
	}
	return fmt.Sprint(shortest, "..", longest)
}

// Nearest continues "no word has this length" with the nearest lengths that have
// one. Either may be None.
func Nearest(below, above int64) string {
	switch {
	case below == None && above == None:
		return ", nor does one of any other length"
	case below == None || above == None:
		return fmt.Sprint("; the nearest length that has one is ", max(below, above))
	}
	return fmt.Sprintf("; the nearest lengths that have one are %d and %d", below, above)
}
