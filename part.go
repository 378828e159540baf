package randgen

import "math/bits"

// A Part is the stretch from From/Of to To/Of of some work, so that machines can
// share it. Part i of n, counted from 0, is Part{i, i + 1, n}. The zero Part is the
// whole.
type Part struct{ From, To, Of uint64 }

// Range returns which of so many items belong to the part: those from first up to,
// but without, end. Parts that adjoin have ranges that adjoin, and equal parts
// differ by at most one item. Whatever lies past Of is empty.
func (p Part) Range(items uint64) (first, end uint64) {
	if p.Of == 0 {
		return 0, items
	}
	roundUp := func(at uint64) uint64 {
		high, low := bits.Mul64(items, min(at, p.Of))
		quotient, rest := bits.Div64(high, low, p.Of)
		return quotient + min(rest, 1)
	}
	return roundUp(p.From), roundUp(max(p.From, p.To))
}

// Empty reports whether the part has no length.
func (p Part) Empty() bool { return p.Of > 0 && p.From >= min(p.To, p.Of) }

// Begins reports whether the part holds the start of the work.
func (p Part) Begins() bool { return p.Of == 0 || p.From == 0 && !p.Empty() }

// Ends reports whether the part holds the end of the work.
func (p Part) Ends() bool { return p.Of == 0 || p.To >= p.Of && !p.Empty() }
