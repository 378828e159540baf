// Package runes has sets of code points, for patterns and grammars.
package runes

import (
	"slices"
	"unicode"
)

// A Range holds the characters from First to Last inclusive.
type Range struct{ First, Last rune }

// A Set is a list of ascending ranges that do not overlap.
type Set []Range

// Between returns the set of one range.
func Between(first, last rune) Set { return Set{{first, last}} }

// NewSet returns the union of ranges. Those that only touch stay apart, since the cover of a
// grammar uses both ends of each.
func NewSet(ranges ...Range) Set { return union(slices.Clone(ranges), 0) }

// Joined returns the union in the fewest ranges, and takes the memory of those given.
func Joined(ranges []Range) Set { return union(ranges, 1) }

// union joins a range to the one before if it starts at most reach after its end.
func union(ranges []Range, reach rune) Set {
	slices.SortFunc(ranges, func(a, b Range) int { return int(a.First - b.First) })
	all := Set(ranges[:0])
	for _, r := range ranges {
		last := len(all) - 1
		if last >= 0 && r.First <= all[last].Last+reach {
			all[last].Last = max(all[last].Last, r.Last)
		} else {
			all = append(all, r)
		}
	}
	return all
}

// SetOf returns the characters of a table of package unicode.
func SetOf(table *unicode.RangeTable) Set {
	var ranges []Range
	add := func(first, last, stride rune) {
		if stride == 1 {
			ranges = append(ranges, Range{first, last})
			return
		}
		for c := first; c <= last; c += stride {
			ranges = append(ranges, Range{c, c})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return ranges
}

// Has reports whether c is in the set.
func (s Set) Has(c rune) bool {
	i, _ := slices.BinarySearchFunc(s, c, func(r Range, c rune) int { return int(r.Last - c) })
	return i < len(s) && s[i].First <= c
}

// Complement returns the code points that are not in the set.
func (s Set) Complement() Set {
	var others Set
	next := rune(0)
	for _, r := range s {
		if r.First > next {
			others = append(others, Range{next, r.First - 1})
		}
		next = r.Last + 1
	}
	if next <= unicode.MaxRune {
		others = append(others, Range{next, unicode.MaxRune})
	}
	return others
}

// Intersect returns the characters that are in both sets.
func (s Set) Intersect(t Set) Set {
	var both Set
	for len(s) > 0 && len(t) > 0 {
		overlap := Range{max(s[0].First, t[0].First), min(s[0].Last, t[0].Last)}
		if overlap.First <= overlap.Last {
			both = append(both, overlap)
		}
		if s[0].Last < t[0].Last {
			s = s[1:]
		} else {
			t = t[1:]
		}
	}
	return both
}
