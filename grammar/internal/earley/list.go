package earley

import (
	"iter"
	"slices"

	"github.com/randgen-go/randgen/grammar/internal/graph"
	"github.com/randgen-go/randgen/internal/base/runes"
)

// Words yields every word of at most maxLength characters, the short ones first. A word may
// come again, but not once for each derivation. The machine must be [Spelt].
//
// It is a search through prefixes with a rising bound on the length. The frames know the
// shortest way to end a word, so it enters no prefix in vain.
func (m *Machine) Words(maxLength int) iter.Seq[string] {
	return func(yield func(string) bool) {
		l := lister{Chart: m.NewChart(), yield: yield, maxLength: maxLength}
		// Shortest counts a first space and an end, which take no character.
		for last := maxLength + 1; l.bound <= last; {
			l.begin()
			l.prefix, l.nextBound = l.prefix[:0], graph.Never
			if !l.search(slices.Clone(l.kernel), 0, ' ') {
				return
			}
			// A bound that rose by single steps would make a thin language take cubic time.
			l.lastBound, l.bound = l.bound, max(l.nextBound, min(l.bound+l.bound/8, last))
		}
	}
}

type lister struct {
	*Chart
	yield                       func(string) bool
	prefix                      []byte
	maxLength                   int
	lastBound, bound, nextBound int
}

// search yields the words that start with the prefix, and reports whether to go on.
func (l *lister) search(kernel []item, length int32, previous rune) bool {
	frames, links, size := len(l.frames), len(l.links), len(l.prefix)
	defer func() { l.frames, l.links = l.frames[:frames], l.links[:links] }()
	if int(length) >= l.lastBound-1 && l.close(kernel, length, previous, theEnd) && !l.yield(string(l.prefix)) {
		return false
	}
	if int(length) == l.maxLength {
		return true
	}
	l.close(kernel, length, previous, anything)
	l.measureFrames(frames)
	readers := slices.Clone(l.readers)
	var ranges []runes.Range
	for _, reader := range readers {
		least := int(min(int64(length)+l.rest(reader), graph.Never))
		if least <= l.bound {
			ranges = append(ranges, l.states[reader.state].set...)
		} else {
			l.nextBound = min(l.nextBound, least)
		}
	}
	var next []item
	for _, r := range runes.NewSet(ranges...) {
		for c := r.First; c <= r.Last; c++ {
			l.prefix, next = l.graph.Append(l.prefix[:size], c), l.advance(next[:0], readers, c)
			if !l.search(next, length+1, c) {
				return false
			}
		}
	}
	return true
}

// rest returns the length of the shortest way from an item to the end of a word.
func (l *lister) rest(it item) int64 {
	return int64(l.states[it.state].rest) + int64(l.frames[it.frame].rest)
}

// measureFrames sets the rest of the frames from first on, which may call each other.
func (l *lister) measureFrames(first int) {
	for changed := true; changed; {
		changed = false
		for i := first; i < len(l.frames); i++ {
			f := &l.frames[i]
			for k := f.callers; k != none; k = l.links[k].next {
				rest := l.rest(l.links[k].item)
				if rest < int64(f.rest) {
					f.rest, changed = int32(rest), true
				}
			}
		}
	}
}
