// Package earley decides whether a grammar has a word, however ambiguous or left-recursive
// the grammar is.
//
// It is Earley's algorithm on a network of states. An item is a state and a frame, which
// stands for all calls of one rule at one position. Two things make it quick. An item is
// dropped unless it can read the next symbol or return. And a call in last place keeps
// its frame, so that right recursion, and with it an automaton, takes linear time.
package earley

import (
	"github.com/randgen-go/randgen/grammar/internal/form"
	"github.com/randgen-go/randgen/grammar/internal/graph"
	"github.com/randgen-go/randgen/internal/base/runes"
)

// A Reading says which words a machine takes. They differ only for a grammar with spaces,
// a lexer or rules that are left out.
type Reading uint8

const (
	// Wide takes every word that may be in the language: a fault stands for any text. What
	// it rejects is a near miss.
	Wide Reading = iota
	// Narrow takes the words that the walk can make. It keeps every frame, for [Chart.Spans].
	Narrow
	// Spelt is Narrow on characters, with or without a space before each token. It asks
	// no lexer, so it may take more.
	Spelt
)

type op uint8

const (
	leave      op = iota // return from the frame
	read                 // read a symbol of set, then go to next
	fork                 // go to next and to other
	jump                 // go to next
	call                 // enter other, which returns to next
	atEnd                // go to next, at the end of the word
	afterSpace           // go to next at the start or after a space, and else to other
	stop
)

// The states that every machine has.
const leaving, stopped = 0, 1

type state struct {
	op          op
	mayLeave    bool // without reading
	mustRead    bool // of a call: it does not return from an empty match
	next, other int32
	rest        int32 // the length of the shortest way to leave
	first       filter
	set         runes.Set
}

// A filter holds symbols. Beyond ASCII, many share a bit.
type filter [4]uint64

func bitOf(c rune) uint8 {
	if c < 128 {
		return uint8(c)
	}
	return uint8(c) | 128
}

func (f *filter) has(bit uint8) bool { return f[bit>>6]>>(bit&63)&1 != 0 }

func filterOf(set runes.Set) (f filter) {
	for _, r := range set {
		for c := r.First; c <= min(r.Last, r.First+256); c++ {
			f[bitOf(c)>>6] |= 1 << (bitOf(c) & 63)
		}
	}
	return f
}

// A Machine is a grammar as a network of states. It is read-only.
type Machine struct {
	graph   *graph.Graph
	reading Reading
	states  []state
	start   int32

	spaceIsGap bool

	entries map[*graph.Node]int32 // of the nodes that are called
	bodies  map[int32]*graph.Node // the inverse
	queue   []*graph.Node
}

// New returns the machine of a graph.
func New(g *graph.Graph, reading Reading) *Machine {
	m := &Machine{graph: g, reading: reading, spaceIsGap: g.IsGap(' '), entries: map[*graph.Node]int32{}, bodies: map[int32]*graph.Node{}}
	m.states = []state{leaving: {op: leave, mayLeave: true}, stopped: {op: stop, rest: graph.Never}}
	last := int32(leaving)
	if g.Space != nil && reading == Wide {
		last = m.item(g.Space, last)
	}
	m.start = m.call(g.Root, last)
	for len(m.queue) > 0 {
		body := m.queue[0]
		m.queue = m.queue[1:]
		first := m.node(body, leaving)
		m.states[m.entries[body]].next = first
	}
	m.fillFilters()
	return m
}

func (m *Machine) add(s state) int32 {
	m.states = append(m.states, s)
	return int32(len(m.states) - 1)
}

// plus adds a length to the rest of a state.
func (m *Machine) plus(length int, next int32) int32 {
	return int32(min(int64(length)+int64(m.states[next].rest), graph.Never))
}

func (m *Machine) read(set runes.Set, next int32) int32 {
	return m.add(state{op: read, set: set, first: filterOf(set), next: next, rest: m.plus(1, next)})
}

func (m *Machine) fork(a, b int32) int32 {
	return m.add(state{op: fork, next: a, other: b, rest: min(m.states[a].rest, m.states[b].rest)})
}

// call returns a state that enters a node, whose own states are made once.
func (m *Machine) call(body *graph.Node, next int32) int32 {
	entry, isKnown := m.entries[body]
	if !isKnown {
		entry = m.add(state{op: jump, rest: int32(body.Shortest)})
		m.entries[body], m.bodies[entry], m.queue = entry, body, append(m.queue, body)
	}
	if next == leaving && m.reading != Narrow {
		return entry
	}
	return m.add(state{op: call, other: entry, next: next, rest: m.plus(body.Shortest, next)})
}

// item is like node, but calls what several nodes share.
func (m *Machine) item(n *graph.Node, next int32) int32 {
	if len(n.Parents) > 1 && (n.Op != form.Token || m.reading == Spelt) {
		return m.call(n, next)
	}
	return m.node(n, next)
}

func single(c rune) runes.Set { return runes.Set{{First: c, Last: c}} }

// node returns a state that matches n and goes on to next.
func (m *Machine) node(n *graph.Node, next int32) int32 {
	if n.Shortest == graph.Never && m.reading != Wide {
		return stopped
	}
	switch n.Op {
	case form.Sequence:
		for i := len(n.Items) - 1; i >= 0; i-- {
			next = m.item(n.Items[i], next)
		}
		return next
	case form.Choice:
		return m.choice(n.Items, next)
	case form.Repeat:
		return m.repeat(n, next)
	case form.Literal:
		return m.literal(n, next)
	case form.Class:
		return m.read(n.Set, next)
	case form.Call:
		return m.call(n.Items[0], next)
	case form.Token:
		return m.token(n, next)
	case form.End:
		return m.add(state{op: atEnd, next: next, rest: m.states[next].rest})
	case form.Space:
		if m.reading == Wide {
			return m.item(n.Items[0], next)
		}
		return m.add(state{op: afterSpace, next: next, other: m.read(single(' '), next), rest: m.states[next].rest})
	}
	loop := m.fork(next, next)
	anything := m.read(runes.Set{{First: 0, Last: graph.Invalid}}, loop)
	m.states[loop].other = anything
	return loop
}

// choice is a balanced tree of forks, so that the filters soon find one item among many.
func (m *Machine) choice(items []*graph.Node, next int32) int32 {
	switch len(items) {
	case 0:
		return stopped
	case 1:
		return m.item(items[0], next)
	}
	return m.fork(m.choice(items[:len(items)/2], next), m.choice(items[len(items)/2:], next))
}

// repeat writes the turns out. An empty one takes no optional turn, or else each round would
// run through all that are left.
func (m *Machine) repeat(n *graph.Node, next int32) int32 {
	once := m.item
	if max(n.Min, n.Max) > 1 || m.reading == Narrow {
		once = m.call
	}
	first, required := next, n.Min
	if n.Items[0].Shortest == 0 {
		required = 0
	}
	if n.Max == form.Unbounded {
		first = m.fork(next, next)
		again := once(n.Items[0], first)
		m.states[first].other = again
		if required > 0 {
			first, required = again, required-1
		}
	}
	for range n.Max - required {
		turn := once(n.Items[0], first)
		if n.Max > 1 && m.states[turn].op == call {
			m.states[turn].mustRead = true
		}
		first = m.fork(next, turn)
	}
	for range required {
		first = once(n.Items[0], first)
	}
	return first
}

func (m *Machine) literal(n *graph.Node, next int32) int32 {
	characters := []rune(n.Text)
	for i := len(characters) - 1; i >= 0; i-- {
		set := single(characters[i])
		lower := characters[i] | 0x20
		if n.Caseless && 'a' <= lower && lower <= 'z' {
			set = append(single(lower-0x20), single(lower)...)
		}
		next = m.read(set, next)
	}
	return next
}

func (m *Machine) token(n *graph.Node, next int32) int32 {
	switch {
	case m.reading == Spelt:
		spelling := m.item(n.Items[0], next)
		if !m.spaceIsGap {
			return spelling
		}
		return m.fork(spelling, m.read(single(' '), spelling))
	case n.Kind == form.Hidden:
		return next
	}
	return m.read(single(rune(n.Kind)), next)
}

// fillFilters finds the symbols that each state can read first, and whether it may leave.
func (m *Machine) fillFilters() {
	users := make([][]int32, len(m.states))
	var stack []int32
	for i, s := range m.states {
		switch s.op {
		case leave, read:
			stack = append(stack, int32(i))
		case fork, call, afterSpace:
			users[s.other] = append(users[s.other], int32(i))
			fallthrough
		case jump, atEnd:
			users[s.next] = append(users[s.next], int32(i))
		}
	}
	for len(stack) > 0 {
		changed := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, user := range users[changed] {
			if m.update(&m.states[user]) {
				stack = append(stack, user)
			}
		}
	}
}

// update fills a state's filter from those of its successors, and reports whether it grew.
// Where a state has no other, that is the one that leaves, whose filter is empty.
func (m *Machine) update(s *state) bool {
	next, other := m.states[s.next], m.states[s.other]
	mayLeave := next.mayLeave
	switch {
	case s.op == fork:
		mayLeave = mayLeave || other.mayLeave
	case s.op == call && !other.mayLeave:
		mayLeave, next.first = false, filter{}
	}
	var first filter
	for i := range first {
		first[i] = next.first[i] | other.first[i]
	}
	grew := first != s.first || mayLeave != s.mayLeave
	s.first, s.mayLeave = first, mayLeave
	return grew
}
