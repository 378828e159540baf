package regex

import (
	"container/heap"
	"maps"
	"slices"
)

// An elimination is an automaton with expressions on its arrows, from which states
// are taken out until one arrow leads from source to sink.
type elimination struct {
	problem
	states []state
	queue  queue
	length int64 // of all arrows
}

type state struct {
	in, out             map[int32]*arrow // without the loop
	loop                *arrow
	inLength, outLength int64
	depth               int // the most that one of its arrows has had
	rank                rank
	place               int // in the queue
}

// An arrow has alternatives. They are joined late once they are long, as joining them
// one by one would take quadratic time.
type arrow struct {
	parts  []*expr
	length int64
}

// add gives the arrow between two states another alternative.
func (x *elimination) add(from, to int32, e *expr) {
	const arrowBytes, joinedAtOnce = 200, 200
	p, q := &x.states[from], &x.states[to]
	r := p.out[to]
	if from == to {
		r = p.loop
	}
	if r == nil {
		if r = new(arrow); from == to {
			p.loop = r
		} else {
			p.out[to], q.in[from] = r, r
		}
		x.keep(arrowBytes)
	}
	growth := int64(e.cost() + 1)
	if r.parts = append(r.parts, e); len(r.parts) == 2 && r.length < joinedAtOnce {
		e = x.union(r.parts...)
		r.parts, growth = append(r.parts[:0], e), int64(e.cost()+1)-r.length
	}
	r.length, x.length = r.length+growth, x.length+growth
	if p.depth, q.depth = max(p.depth, e.depth), max(q.depth, e.depth); from != to {
		p.outLength, q.inLength = p.outLength+growth, q.inLength+growth
	}
}

// remove takes a state out, and gives each path through it an arrow of its own. It
// stops once all arrows together are longer than limit.
func (x *elimination) remove(number int32, limit int64) error {
	s := &x.states[number]
	loop := x.empty
	if s.loop != nil {
		loop, x.length = x.star(x.union(s.loop.parts...)), x.length-s.loop.length
	}
	x.length -= s.inLength + s.outLength
	sources, targets := slices.Sorted(maps.Keys(s.in)), slices.Sorted(maps.Keys(s.out))
	exits := make([]*expr, len(targets))
	for i, to := range targets {
		q := &x.states[to]
		exits[i], q.inLength = x.union(s.out[to].parts...), q.inLength-s.out[to].length
		delete(q.in, number)
	}
	for _, from := range sources {
		p := &x.states[from]
		entry := x.concat(x.union(s.in[from].parts...), loop)
		p.outLength -= s.in[from].length
		delete(p.out, number)
		for i, to := range targets {
			switch x.add(from, to, x.concat(entry, exits[i])); {
			case x.stopped():
				return x.err
			case x.length > limit:
				return x.tooLong()
			case p.depth > maxDepth:
				return errTooDeep
			}
		}
	}
	heap.Remove(&x.queue, s.place)
	*s = state{}
	for _, neighbour := range slices.Concat(sources, targets) {
		if n := &x.states[neighbour]; neighbour >= firstState {
			n.rank = n.newRank(x.tierDepth)
			heap.Fix(&x.queue, n.place)
		}
	}
	return nil
}
