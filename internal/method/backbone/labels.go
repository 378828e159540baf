package backbone

import "github.com/randgen-go/randgen/internal/base/memory"

// The labels of an automaton have streams of their own, so a format may write
// them before the transitions, after them, or not at all.

// Outputs fills a chunk of outputs with uniform integers below count. It is
// safe for concurrent use.
func (s *Sampler) Outputs(chunk int64, outputs []int32, count int) {
	d := s.root.open(forLabels, chunk)
	d.uniforms(outputs, uint32(count))
	s.root.close(d)
}

// MarkMissing sets to [Missing] the labels of a chunk's missing cells, which it finds
// by making the chunk again. It is safe for concurrent use.
func (s *Sampler) MarkMissing(chunk int64, labels []int32) {
	if s.ways == 0 {
		return
	}
	d := s.root.open(forCells, chunk)
	d.cells = memory.Resize(d.cells, len(labels))
	s.plan.fill(d, chunk, d.cells)
	for i, cell := range d.cells {
		labels[i] |= cell >> 31
	}
	s.root.close(d)
}

// AcceptEach returns a bit for each state, set with probability p, in the memory
// of buffer. State q is at bit q%64 of word q/64.
func (s *Sampler) AcceptEach(buffer []uint64, p float64) []uint64 {
	d, accepting := s.root.open(forLabels, 0), bitmap(buffer).emptied(int(s.blocks))
	for i := range accepting {
		accepting[i] = d.bernoullis(p)
	}
	accepting.trim(int(s.blocks))
	s.root.close(d)
	return accepting
}

// AcceptSome is [Sampler.AcceptEach] with a uniform subset of count states.
func (s *Sampler) AcceptSome(buffer []uint64, count int) []uint64 {
	d, accepting := s.root.open(forLabels, 0), bitmap(buffer).emptied(int(s.blocks))
	d.subset(accepting, nil, int(s.blocks), int(s.blocks), count)
	s.root.close(d)
	return accepting
}
