package regex

import "cmp"

// A rank says how soon a state should go.
type rank struct {
	// A state with deeply nested arrows waits. So a long chain is folded in blocks,
	// and the depth grows with the logarithm of its length.
	tier int
	// growth is how much longer the arrows get. Delgado and Morais call it the weight.
	growth int64
	// Among equals the short go first, which joins a chain in n log n steps.
	length int64
}

func (s *state) newRank(tierDepth int) rank {
	in, out, loop := int64(len(s.in)), int64(len(s.out)), int64(0)
	if s.loop != nil {
		loop = s.loop.length
	}
	const most = 1 << 20 // against overflow
	growth := s.inLength*(out-1) + s.outLength*(in-1) + loop*(min(in*out, most)-1)
	return rank{s.depth / tierDepth, growth, s.inLength + s.outLength}
}

// A queue is a heap of the states that are left.
type queue struct {
	numbers []int32
	states  []state
}

func (q *queue) Len() int { return len(q.numbers) }

func (q *queue) Less(i, j int) bool {
	x, y := q.states[q.numbers[i]].rank, q.states[q.numbers[j]].rank
	return cmp.Or(cmp.Compare(x.tier, y.tier), cmp.Compare(x.growth, y.growth), cmp.Compare(x.length, y.length), cmp.Compare(q.numbers[j], q.numbers[i])) < 0
}

func (q *queue) Swap(i, j int) {
	q.numbers[i], q.numbers[j] = q.numbers[j], q.numbers[i]
	q.states[q.numbers[i]].place, q.states[q.numbers[j]].place = i, j
}

func (q *queue) Push(any) { panic("states only leave the queue") }

func (q *queue) Pop() any {
	q.numbers = q.numbers[:len(q.numbers)-1]
	return nil
}
