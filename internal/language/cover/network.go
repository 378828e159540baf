package cover

import (
	"context"
	"slices"
)

// An arc of a network is to be taken required+repeats times.
type arc struct{ from, to, letter, required, repeats int32 }

// A network is a strongly connected graph, in which repeats are a flow. Each costs 1,
// but for those of the arc that leaves the last node, which are free.
type network struct {
	arcs []arc
	// The ways out of a node are ways[first[node]:first[node+1]]. A way is the index
	// of an arc, or its complement for taking back a repeat.
	ways, first, cursor []int32

	surplus   []int32 // how many more times a node is entered than left
	potential []int32
	level     []int32
}

func newNetwork(nodes int, arcs []arc) *network {
	n := &network{
		arcs: arcs, ways: make([]int32, 2*len(arcs)), first: make([]int32, nodes+1),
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
		n.ways[n.cursor[a.from]] = int32(i)
		n.cursor[a.from]++
		n.ways[n.cursor[a.to]] = ^int32(i)
		n.cursor[a.to]++
	}
	return n
}

// follow returns where a way leads, or none if it is closed, and its cost less the
// gain in potential. That is never negative.
func (n *network) follow(way int32) (to, cost int32) {
	a := &n.arcs[max(way, ^way)]
	if cost = n.potential[a.from] - n.potential[a.to]; int(a.from) < len(n.surplus)-1 {
		cost++
	}
	switch {
	case way >= 0:
		return a.to, cost
	case a.repeats > 0:
		return a.from, -cost
	}
	return none, 0
}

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
		for i := 0; i < len(buckets[distance]); i++ {
			node := buckets[distance][i]
			if int(distances[node]) < distance {
				continue
			}
			for _, way := range n.ways[n.first[node]:n.first[node+1]] {
				to, cost := n.follow(way)
				if far := int32(distance) + cost; to != none && (distances[to] == none || far < distances[to]) {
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
		for _, way := range n.ways[n.first[node]:n.first[node+1]] {
			if to, cost := n.follow(way); to != none && cost == 0 && n.level[to] == none {
				n.level[to], queue, found = n.level[node]+1, append(queue, to), found || n.surplus[to] < 0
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
		way := n.ways[n.cursor[node]]
		if to, cost := n.follow(way); to != none && cost == 0 && n.level[to] == n.level[node]+1 {
			if way >= 0 {
				more := n.push(to, amount-sent)
				n.arcs[way].repeats, sent = n.arcs[way].repeats+more, sent+more
			} else {
				more := n.push(to, min(amount-sent, n.arcs[^way].repeats))
				n.arcs[^way].repeats, sent = n.arcs[^way].repeats-more, sent+more
			}
		}
		if sent < amount {
			n.cursor[node]++
		}
	}
	return sent
}
