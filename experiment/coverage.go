package experiment

import (
	"fmt"
	"slices"
	"sort"
)

// maxSpans bounds the memory that tells which samples have come.
const maxSpans = 1 << 12

// A coverage is the set of samples that have come. The parts of a run are stretches
// of them, so it stays small in whatever order they are read.
type coverage struct {
	spans []span // ascending, with a gap between any two
	last  int    // the span that grew last
	lost  bool   // whether the samples have become too scattered to follow
}

type span struct{ first, last uint64 }

// add reports whether a sample is new. All are, once the coverage is lost.
func (c *coverage) add(sample uint64) bool {
	if c.lost {
		return true
	}
	at := c.last + 1 // the first span that begins after the sample
	if c.last >= len(c.spans) || sample == 0 || c.spans[c.last].last != sample-1 {
		at = sort.Search(len(c.spans), func(i int) bool { return c.spans[i].first > sample })
	}
	switch {
	case at > 0 && c.spans[at-1].last >= sample:
		return false
	case at > 0 && c.spans[at-1].last == sample-1:
		at--
		c.spans[at].last = sample
	case len(c.spans) == maxSpans:
		*c = coverage{lost: true}
		return true
	default:
		c.spans = slices.Insert(c.spans, at, span{sample, sample})
	}
	if c.last = at; at+1 < len(c.spans) && c.spans[at+1].first == sample+1 {
		c.spans[at].last = c.spans[at+1].last
		c.spans = slices.Delete(c.spans, at+1, at+2)
	}
	return true
}

// end returns the highest sample, or 0 if none is known.
func (c *coverage) end() uint64 {
	if len(c.spans) == 0 {
		return 0
	}
	return c.spans[len(c.spans)-1].last
}

// gaps returns the samples up to last that are known not to have come.
func (c *coverage) gaps(last uint64) (gaps []span) {
	if c.lost {
		return nil
	}
	next := uint64(0)
	for _, s := range c.spans {
		if s.first > next {
			gaps = append(gaps, span{next, s.first - 1})
		}
		if next = s.last + 1; s.last >= last {
			return gaps
		}
	}
	return append(gaps, span{next, last})
}

func (s span) String() string {
	if s.first == s.last {
		return fmt.Sprint(s.first)
	}
	return fmt.Sprint(s.first, " to ", s.last)
}
