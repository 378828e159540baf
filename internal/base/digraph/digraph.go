// Package digraph measures the graph that lies beneath an automaton.
package digraph

import "math"

// A Graph has the nodes 0 to Nodes-1.
type Graph struct {
	Nodes int

	// From returns the targets of a node's edges. A negative one is no edge.
	From func(node int32) []int32
}

// Explore searches breadth-first from distinct roots. It returns how many nodes it
// reaches, and the distance to the farthest.
func (g Graph) Explore(roots []int) (reached, depth int) {
	seen, queue := make([]bool, g.Nodes), make([]int32, 0, g.Nodes)
	for _, root := range roots {
		seen[root], queue = true, append(queue, int32(root))
	}
	for i, levelEnd := 0, len(roots); i < len(queue); i++ {
		if i == levelEnd {
			depth, levelEnd = depth+1, len(queue)
		}
		for _, target := range g.From(queue[i]) {
			if target >= 0 && !seen[target] {
				seen[target], queue = true, append(queue, target)
			}
		}
	}
	return len(queue), depth
}

// Components counts the strongly connected components by Tarjan's algorithm.
// gonum's is recursive and keeps maps, which millions of nodes would overwhelm.
func (g Graph) Components() (count int) {
	const unseen, done = 0, math.MaxInt32
	type call struct{ node, edge, place int32 }
	var (
		calls []call
		open  []int32                  // the nodes whose component is not closed yet
		low   = make([]int32, g.Nodes) // the lowest place in open, from 1, that a node is known to reach
	)
	enter := func(node int32) {
		open = append(open, node)
		low[node], calls = int32(len(open)), append(calls, call{node: node, place: int32(len(open))})
	}
	for root := range int32(g.Nodes) {
		if low[root] == unseen {
			enter(root)
		}
		for len(calls) > 0 {
			c := &calls[len(calls)-1]
			targets := g.From(c.node)
			if int(c.edge) == len(targets) {
				if low[c.node] == c.place {
					for _, node := range open[c.place-1:] {
						low[node] = done
					}
					open, count = open[:c.place-1], count+1
				}
				calls = calls[:len(calls)-1]
				continue
			}
			switch target := targets[c.edge]; {
			case target < 0:
				c.edge++
			case low[target] == unseen:
				enter(target) // and look at this edge again on return
			default:
				low[c.node] = min(low[c.node], low[target])
				c.edge++
			}
		}
	}
	return count
}
