package random

// A Memo remembers some recent values of a function. Small samples in a batch ask for
// the same few again and again, and those cost more than the variates that need them.
// The zero Memo is ready for use, and the zero K must not be an argument.
type Memo[K comparable, V any] struct {
	entries *[1 << memoBits]memoEntry[K, V]
	asked   int
	spare   V
}

type memoEntry[K comparable, V any] struct {
	argument K
	value    V
}

const (
	memoBits = 10
	// memoAfter spares a Memo that is seldom asked the allocation.
	memoAfter = 1000
)

// At returns the place of an argument's value, which the caller must fill unless it
// is known. Different arguments should mostly have different digests.
func (m *Memo[K, V]) At(argument K, digest uint64) (value *V, known bool) {
	if m.entries == nil {
		if m.asked++; m.asked < memoAfter {
			return &m.spare, false
		}
		m.entries = new([1 << memoBits]memoEntry[K, V])
	}
	const golden = 0x9e3779b97f4a7c15
	entry := &m.entries[digest*golden>>(64-memoBits)]
	known, entry.argument = entry.argument == argument, argument
	return &entry.value, known
}
