package antlr

import (
	"cmp"
	"encoding/binary"
	"slices"
	"unicode/utf8"

	"github.com/randgen-go/randgen/grammar/internal/form"
	"github.com/randgen-go/randgen/internal/base/runes"
)

// An automaton is the lexer's rules as a program whose threads run in step, in the order of
// their priority. Each has a stack, since a rule may call itself.
type automaton struct {
	program  []instruction
	patterns []*pattern

	// bounds are the characters at which some set starts or stops to hold, in order.
	bounds []rune

	// maxStepSize bounds the moves and the stacks of one step, which recursion can multiply.
	maxStepSize int
}

type instruction struct {
	op     opcode
	set    runes.Set // of opRead
	next   []int32   // of opFork, by priority; of opCall, the rule and what follows it; else one
	isLazy bool      // of the fork of a loop that is not greedy
}

type opcode uint8

const (
	opReturn opcode = iota // the first instruction, and the end of every rule
	opRead
	opFork
	opCall
)

// endOfText is the character that EOF matches.
const endOfText = -1

// A compiler adds the rules to an automaton as it meets them.
type compiler struct {
	*automaton
	*vocabulary
	entries map[string]int32
	waiting []string
	callers map[string][]string // of each rule, and of "" for those that hold code
	current string
	err     error
}

func (v *vocabulary) compile(patterns []*pattern) (*automaton, error) {
	c := &compiler{automaton: new(automaton), vocabulary: v, entries: map[string]int32{}, callers: map[string][]string{}}
	c.program, c.patterns = []instruction{{op: opReturn}}, patterns
	for _, p := range patterns {
		p.entry = c.entry(p.name)
	}
	empty := map[string]emptiness{}
	for len(c.waiting) > 0 {
		c.current, c.waiting = c.waiting[0], c.waiting[1:]
		first := c.node(v.bodies[c.current], 0)
		c.program[c.entries[c.current]].next = []int32{first}
		c.mayBeEmpty(call(c.current, form.Place{}), empty)
	}
	withCode := c.callersOf("")
	for _, p := range patterns {
		p.hasCode = withCode[p.name]
	}
	slices.Sort(c.bounds)
	c.bounds = slices.Clone(slices.Compact(c.bounds))
	return c.automaton, c.err
}

func (c *compiler) emit(in instruction) int32 {
	c.program = append(c.program, in)
	return int32(len(c.program) - 1)
}

func (c *compiler) entry(name string) int32 {
	if c.entries[name] == 0 {
		c.entries[name], c.waiting = c.emit(instruction{op: opFork}), append(c.waiting, name)
	}
	return c.entries[name]
}

func (c *compiler) read(set runes.Set, next int32) int32 {
	for _, r := range set {
		c.bounds = append(c.bounds, r.First, r.Last+1)
	}
	return c.emit(instruction{op: opRead, set: set, next: []int32{next}})
}

// node returns the first instruction of a node that goes on at next.
func (c *compiler) node(n *form.Node, next int32) int32 {
	switch n.Op {
	case form.Sequence:
		for _, item := range slices.Backward(n.Items) {
			next = c.node(item, next)
		}
	case form.Choice:
		fork := instruction{op: opFork}
		for _, item := range n.Items {
			fork.next = append(fork.next, c.node(item, next))
		}
		return c.emit(fork)
	case form.Repeat:
		return c.loop(n, next)
	case form.Literal:
		for _, r := range slices.Backward([]rune(n.Text)) {
			next = c.read(between(r, r, n.Caseless && r < utf8.RuneSelf), next)
		}
	case form.Class:
		return c.read(n.Set, next)
	case form.End:
		return c.read(runes.Set{{First: endOfText, Last: endOfText}}, next)
	case form.Call:
		if c.bodies[n.Text] == nil {
			c.err = cmp.Or(c.err, n.Errorf("the rule %.60s is not defined; define it, or add the file that does", n.Text))
			return next
		}
		c.callers[n.Text] = append(c.callers[n.Text], c.current)
		if next == 0 {
			return c.entry(n.Text) // a call at the end of a rule needs no stack
		}
		return c.emit(instruction{op: opCall, next: []int32{c.entry(n.Text), next}})
	case form.Fault:
		if c.flaws[n] {
			c.err = cmp.Or(c.err, n.Err)
		}
		c.callers[""] = append(c.callers[""], c.current)
	}
	return next
}

func (c *compiler) loop(n *form.Node, next int32) int32 {
	fork := c.emit(instruction{op: opFork, isLazy: c.lazy[n]})
	again := fork
	if n.Max == 1 {
		again = next
	}
	body := c.node(n.Items[0], again)
	c.program[fork].next = []int32{body, next}
	if c.lazy[n] {
		slices.Reverse(c.program[fork].next)
	}
	if n.Min == 1 {
		return body
	}
	return fork
}

// callersOf returns the rules that call one, directly or not.
func (c *compiler) callersOf(name string) map[string]bool {
	found := map[string]bool{}
	for queue := []string{name}; len(queue) > 0; queue = queue[1:] {
		for _, caller := range c.callers[queue[0]] {
			if !found[caller] {
				queue, found[caller] = append(queue, caller), true
			}
		}
	}
	return found
}

type emptiness struct{ isSettled, mayBeEmpty bool }

// mayBeEmpty reports whether a node can match without reading. It visits just the calls that can
// come before the first character, and so finds left recursion, which no lexer may have.
func (c *compiler) mayBeEmpty(n *form.Node, rules map[string]emptiness) bool {
	switch n.Op {
	case form.Literal, form.Class:
		return false
	case form.Sequence:
		return !slices.ContainsFunc(n.Items, func(item *form.Node) bool { return !c.mayBeEmpty(item, rules) })
	case form.Choice, form.Repeat:
		found := n.Op == form.Repeat && n.Min == 0
		for _, item := range n.Items {
			found = c.mayBeEmpty(item, rules) || found
		}
		return found
	case form.Call:
		known, isSeen := rules[n.Text]
		switch {
		case isSeen && !known.isSettled:
			c.err = cmp.Or(c.err, n.Errorf("the lexer rule %.60s is left-recursive, which ANTLR forbids; write a loop", n.Text))
		case !isSeen && c.bodies[n.Text] != nil:
			rules[n.Text] = emptiness{}
			rules[n.Text] = emptiness{true, c.mayBeEmpty(c.bodies[n.Text], rules)}
		}
		return rules[n.Text].mayBeEmpty
	}
	return true
}

// A thread is one way to be part of the way through a pattern.
type thread struct {
	at      int32
	pattern int32
	isLazy  bool   // whether it has come through a loop that is not greedy
	stack   string // where its calls return to, in four bytes each
}

// A step gathers the threads that are alive after a character.
//
// A loop that is not greedy works as in ANTLR. Once a thread has reached the end of a pattern,
// the later threads of that pattern die if they have come through such a loop.
type step struct {
	*automaton
	threads []thread
	winner  *pattern // the first that has ended
	ended   *pattern // the last that has
	atEnd   bool     // of the text, where EOF matches any number of times
	seen    map[thread]bool
	size    int
}

func (a *automaton) newStep() *step { return &step{automaton: a, seen: map[thread]bool{}} }

// advance returns the step that threads take on a character.
func (a *automaton) advance(threads []thread, c rune) *step {
	s := a.newStep()
	s.atEnd = c == endOfText
	for _, t := range threads {
		in := &a.program[t.at]
		if in.set.Has(c) && !s.outranks(t) {
			s.follow(t, in.next[0])
		}
	}
	return s
}

func (s *step) outranks(t thread) bool { return t.isLazy && s.ended == s.patterns[t.pattern] }

func (s *step) isTooLarge() bool { return s.size > s.maxStepSize }

// follow moves a thread to an instruction, and on until it must read.
func (s *step) follow(t thread, at int32) {
	in, p := &s.program[at], s.patterns[t.pattern]
	// A predicate may fail on the shortest match, so a pattern with code keeps the longer ones.
	t.at, t.isLazy = at, t.isLazy || in.isLazy && !p.hasCode
	if s.seen[t] || s.isTooLarge() {
		return
	}
	s.seen[t] = true
	s.size += 1 + len(t.stack)/16
	switch {
	case in.op == opFork:
		for _, next := range in.next {
			s.follow(t, next)
		}
	case in.op == opCall:
		t.stack = string(binary.LittleEndian.AppendUint32([]byte(t.stack), uint32(in.next[1])))
		s.follow(t, in.next[0])
	case in.op == opReturn && t.stack == "":
		s.winner, s.ended = cmp.Or(s.winner, p), p
	case in.op == opReturn:
		top := len(t.stack) - 4
		back := binary.LittleEndian.Uint32([]byte(t.stack[top:]))
		t.stack = t.stack[:top]
		s.follow(t, int32(back))
	case s.atEnd && in.set.Has(endOfText):
		s.follow(t, in.next[0])
	case !s.outranks(t):
		s.threads = append(s.threads, t)
	}
}

// key returns a text that is the same for steps that behave the same.
func (s *step) key() string {
	key := make([]byte, 4, 4+8*len(s.threads))
	if s.winner != nil {
		binary.LittleEndian.PutUint32(key, uint32(s.winner.entry))
	}
	for _, t := range s.threads {
		flags := 2 * len(t.stack)
		if t.isLazy {
			flags++
		}
		for _, number := range [...]int{int(t.at), int(t.pattern), flags} {
			key = binary.AppendUvarint(key, uint64(number))
		}
		key = append(key, t.stack...)
	}
	return string(key)
}
