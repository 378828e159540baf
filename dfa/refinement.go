package dfa

import "github.com/randgen-go/randgen/internal/base/memory"

// A refinement is a partition of the nodes in which marking a node and splitting
// it off take constant time.
type refinement struct {
	nodes   []int32 // block by block, with the marked nodes of each in front
	place   []int32 // of each node in nodes
	block   []int32 // of each node
	ranges  []blockRange
	touched []int32 // the blocks with a marked node
}

type blockRange struct{ start, unmarked, end int32 }

// reset puts count nodes into one block.
func (r *refinement) reset(count int) {
	r.nodes, r.place, r.block = memory.Resize(r.nodes, count), memory.Resize(r.place, count), memory.Resize(r.block, count)
	for node := range int32(count) {
		r.nodes[node], r.place[node], r.block[node] = node, node, 0
	}
	r.ranges = memory.Resize(r.ranges, count)[:1]
	r.ranges[0] = blockRange{end: int32(count)}
}

// resetTo makes a block of the nodes that have the same first, which is their lowest.
func (r *refinement) resetTo(firsts []int32) {
	r.reset(len(firsts))
	r.ranges = r.ranges[:0]
	for node, first := range firsts {
		if int(first) == node {
			r.block[node], r.ranges = int32(len(r.ranges)), append(r.ranges, blockRange{})
		}
		r.block[node] = r.block[first]
		r.ranges[r.block[node]].end++
	}
	start := int32(0)
	for block, size := range r.ranges {
		r.ranges[block], start = blockRange{start, start, start}, start+size.end
	}
	for node, block := range r.block {
		end := &r.ranges[block].end
		r.nodes[*end], r.place[node] = int32(node), *end
		*end++
	}
}

func (r *refinement) members(block int) []int32 {
	return r.nodes[r.ranges[block].start:r.ranges[block].end]
}

// mark marks a node that is not marked yet.
func (r *refinement) mark(node int32) {
	block := &r.ranges[r.block[node]]
	if block.unmarked == block.start {
		r.touched = append(r.touched, r.block[node])
	}
	other := r.nodes[block.unmarked]
	r.nodes[r.place[node]], r.place[other] = other, r.place[node]
	r.nodes[block.unmarked], r.place[node] = node, block.unmarked
	block.unmarked++
}

// split parts the marked nodes of each block from the rest, and unmarks them.
// The smaller part becomes the new block.
func (r *refinement) split() {
	for _, block := range r.touched {
		old := r.ranges[block]
		small, large := blockRange{old.start, old.start, old.unmarked}, blockRange{old.unmarked, old.unmarked, old.end}
		if small.end-small.start > large.end-large.start {
			small, large = large, small
		}
		if r.ranges[block] = large; small.start == small.end {
			continue
		}
		for _, node := range r.nodes[small.start:small.end] {
			r.block[node] = int32(len(r.ranges))
		}
		r.ranges = append(r.ranges, small)
	}
	r.touched = r.touched[:0]
}
