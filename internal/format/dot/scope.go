package dot

import "slices"

// A scope is the graph or a subgraph. One that has a name may be opened again.
type scope struct {
	isRoot, isCluster bool
	node, edge        defaults
	members           []int32 // of a subgraph; a node may be repeated
	named             map[string]*scope
}

// defaults are those of the statements "node [...]" or "edge [...]".
type defaults struct {
	attributes
	own []setting // what the scope itself said, which holds when it is opened again
}

func (d *defaults) add(s setting, isEdge bool) {
	if d.set(s, isEdge) {
		d.own = append(slices.DeleteFunc(d.own, func(old setting) bool { return old.key == s.key }), s)
	}
}

func (d *defaults) inherit(outer *defaults, isEdge bool) {
	d.attributes = outer.attributes
	for _, s := range d.own {
		d.set(s, isEdge)
	}
}

// open returns the subgraph of that name, or a new one if the name is nil.
func (s *scope) open(name *string) *scope {
	inner := &scope{}
	if name != nil {
		if s.named == nil {
			s.named = map[string]*scope{}
		}
		if old := s.named[*name]; old != nil {
			inner = old
		}
		s.named[*name] = inner
	}
	inner.node.inherit(&s.node, false)
	inner.edge.inherit(&s.edge, true)
	return inner
}

// An endpoint is what stands on one side of an arrow: a list of nodes, or a subgraph.
type endpoint struct {
	list     []int32
	subgraph *scope
}

func (e endpoint) isEmpty() bool {
	return len(e.list) == 0 && (e.subgraph == nil || len(e.subgraph.members) == 0)
}

// nodes returns those of a subgraph each once, with those of its earlier openings.
func (e endpoint) nodes() []int32 {
	if e.subgraph == nil {
		return e.list
	}
	return append(slices.Compact(slices.Sorted(slices.Values(e.subgraph.members))), e.list...)
}
