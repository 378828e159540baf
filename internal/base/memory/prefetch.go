package memory

import "iter"

const (
	// cachedLen is the length up to which a table is taken to be in cache.
	cachedLen = 1 << 17
	// step is how many hints go out at once. After a longer burst, the memory would
	// stand idle while the entries are used.
	step = 32
	// lead is how many indices a hint runs ahead of its use.
	lead = 64
)

// Prefetched cuts the indices into consecutive subslices, and yields each when its
// entries of the table are on their way to the cache. An index may be out of range.
func Prefetched(table, indices []int32) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		rest := indices
		if len(table) > cachedLen {
			prefetch(table, rest[:min(lead, len(rest))])
			for ; len(rest) >= lead+step; rest = rest[step:] {
				prefetch(table, rest[lead:lead+step])
				if !yield(rest[:step]) {
					return
				}
			}
			prefetch(table, rest[min(lead, len(rest)):])
		}
		yield(rest)
	}
}
