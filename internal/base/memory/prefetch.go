package memory

// cachedLen is the length up to which a table is taken to be in cache.
const cachedLen = 1 << 17

// PrefetchBatch is about how many entries are worth prefetching at a time.
const PrefetchBatch = 256

// Prefetch hints that table[i] will soon be used, for each i in indices. They may
// be out of range. Unlike loads, hints do not wait for one another.
func Prefetch(table, indices []int32) {
	if len(table) > cachedLen {
		prefetch(table, indices)
	}
}
