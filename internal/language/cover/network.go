package cover

import (
	"context"
	"slices"
)

// An arc of a network is to be taken required+repeats times.
type arc struct{ from, to, letter, required, repeats int32 }

// A way has the index of an arc, or its complement for taking back a repeat.
type way struct{ to, arc int32 }

// A network is a strongly connected graph, in which repeats are a flow. Each costs 1,
// but for those of the arc that leaves the last node, which are free.
type network struct {
	arcs []arc
	// The ways out of a node are ways[first[node]:first[node+1]].
	ways          []way
	first, cursor []int32

	surplus   []int32 // how many more times a node is entered than left
	potential []int32
	level     []int32
}

func newNetwork(nodes int, arcs []arc) *network {
	n := &network{
		arcs: arcs, ways: make([]way, 2*len(arcs)), first: make([]int32, nodes+1),
		surplus: make([]int32, nodes), potential: make([]int32, nodes), level: make([]int32, nodes),
	}
	for _, a := range arcs {
		n.first[a.from+1]++
		n.first[a.to+1]++
		n.surplus[a.from] -= a.required
		n.surplus[a.to] += a.required
	}
	for node := range nodes {
		n.first[node+1] += n.first[node]
	}
	n.cursor = slices.Clone(n.first)
	for i, a := range arcs {
		n.ways[n.cursor[a.from]] = way{a.to, int32(i)}
		n.cursor[a.from]++
		n.ways[n.cursor[a.to]] = way{a.from, ^int32(i)}
		n.cursor[a.to]++
	}
	return n
}

// cost returns that of a way from a node, less the gain in potential. It is never
// negative if the way is open.
func (n *network) cost(from int32, w way) int32 {
	cost, last := n.potential[from]-n.potential[w.to], int32(len(n.potential)-1)
	switch {
	case w.arc >= 0 && from != last:
		cost++
	case w.arc < 0 && w.to != last:
		cost--
	}
	return cost
}

func (n *network) isOpen(w way) bool { return w.arc >= 0 || n.arcs[^w.arc].repeats > 0 }

func (n *network) isFree(from int32, w way) bool { return n.cost(from, w) == 0 && n.isOpen(w) }

// balance finds the cheapest repeats with which each node is left as often as it is
// entered. It is the primal-dual method, with Dinic's flows along the free ways.
func (n *network) balance(ctx context.Context) error {
	for len(n.sources()) > 0 && ctx.Err() == nil {
		n.raisePotentials()
		for n.setLevels() && ctx.Err() == nil {
			copy(n.cursor, n.first)
			for _, node := range n.sources() {
				n.surplus[node] -= n.push(node, n.surplus[node])
			}
		}
	}
	return ctx.Err()
}

func (n *network) sources() (nodes []int32) {
	for node, surplus := range n.surplus {
		if surplus > 0 {
			nodes = append(nodes, int32(node))
		}
	}
	return nodes
}

// raisePotentials adds each node's distance from the sources, which makes the
// shortest paths free. The distances are small, so Dijkstra's queue is a row of buckets.
func (n *network) raisePotentials() {
	distances := n.level
	buckets := [][]int32{n.start()}
	for distance := 0; distance < len(buckets); distance++ {
		for len(buckets[distance]) > 0 { // a free way adds to this bucket
			node := buckets[distance][0]
			buckets[distance] = buckets[distance][1:]
			if int(distances[node]) < distance {
				continue
			}
			for _, w := range n.ways[n.first[node]:n.first[node+1]] {
				// An arc with repeats is free both ways, so a way back at any other cost is closed.
				to, cost := w.to, n.cost(node, w)
				if far := int32(distance) + cost; (w.arc >= 0 || cost == 0) && (distances[to] == none || far < distances[to]) && n.isOpen(w) {
					buckets = append(buckets, make([][]int32, max(int(far)+1-len(buckets), 0))...)
					distances[to], buckets[far] = far, append(buckets[far], to)
				}
			}
		}
		buckets[distance] = nil
	}
	for node, distance := range distances {
		n.potential[node] += distance
	}
}

// start returns the sources, and gives only them a level.
func (n *network) start() []int32 {
	for node := range n.level {
		if n.level[node] = none; n.surplus[node] > 0 {
			n.level[node] = 0
		}
	}
	return n.sources()
}

// setLevels counts the free ways from the sources to each node, and reports whether
// they lead to one that is left too often.
func (n *network) setLevels() (found bool) {
	queue := n.start()
	for i := 0; i < len(queue); i++ {
		node := queue[i]
		for _, w := range n.ways[n.first[node]:n.first[node+1]] {
			if n.level[w.to] == none && n.isFree(node, w) {
				n.level[w.to], queue, found = n.level[node]+1, append(queue, w.to), found || n.surplus[w.to] < 0
			}
		}
	}
	return found
}

// push sends up to an amount from a node to higher levels, and returns how much it sent.
func (n *network) push(node, amount int32) (sent int32) {
	sent = min(max(-n.surplus[node], 0), amount)
	n.surplus[node] += sent
	for sent < amount && n.cursor[node] < n.first[node+1] {
		if w := n.ways[n.cursor[node]]; n.level[w.to] == n.level[node]+1 && n.isFree(node, w) {
			if w.arc >= 0 {
				more := n.push(w.to, amount-sent)
				n.arcs[w.arc].repeats, sent = n.arcs[w.arc].repeats+more, sent+more
			} else {
				more := n.push(w.to, min(amount-sent, n.arcs[^w.arc].repeats))
				n.arcs[^w.arc].repeats, sent = n.arcs[^w.arc].repeats-more, sent+more
			}
		}
		if sent < amount {
			n.cursor[node]++
		}
	}
	return sent
}
