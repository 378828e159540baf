package main

// A meter is the code under test. It counts events of ten kinds in a small
// table, and a flush moves the counts to the totals.
type meter struct {
	slots   int // with 9, the planted bug, the tenth kind since a flush is dropped
	pending map[byte]int
	flushed int
}

// The operations are the ten kinds of event, and a flush.
const (
	kinds = "0123456789"
	flush = 'F'
)

func (m *meter) apply(operation byte) {
	if operation == flush {
		m.flushed, m.pending = m.total(), map[byte]int{}
	} else if m.pending[operation] > 0 || len(m.pending) < m.slots {
		m.pending[operation]++
	}
}

func (m *meter) total() int {
	total := m.flushed
	for _, count := range m.pending {
		total += count
	}
	return total
}

// losesEvents runs a sequence on a new meter, and checks it against a plain
// count. Bytes that are no operation are skipped.
func losesEvents(slots int, sequence []byte) bool {
	m, events := meter{slots: slots, pending: map[byte]int{}}, 0
	for _, operation := range sequence {
		switch {
		case operation == flush:
			m.apply(operation)
		case '0' <= operation && operation <= '9':
			m.apply(operation)
			events++
		}
	}
	return m.total() != events
}
