package dfatest

import (
	"slices"

	"github.com/randgen-go/randgen/nfa"
)

// A sketch is an NFA in the making. It starts in state 0, and an edge to a higher
// state leads onward. Each sketch leaves some features out altogether, since a bug
// often needs one to be missing as much as another to be there.
type sketch struct {
	*nfa.Automaton
	dice
	letters  []int32 // those in use
	epsilons bool
}

// shapedMember draws a member that is likelier than a uniform one to show a bug.
func (c nfaDomain) shapedMember(d dice, states int) *nfa.Automaton {
	s := &sketch{Automaton: blank(c.header, states), dice: d, epsilons: c.epsilon > 0 && !d.oneIn(4)}
	for _, letter := range d.Perm(c.letters)[:pick(d, c.letters, c.letters, c.letters, c.letters, d.between(1, c.letters))] {
		s.letters = append(s.letters, int32(letter))
	}
	s.Initial = []int{0}
	shapes := []func(){s.scatter, s.scatter, s.tree, s.forward, s.chain, s.ring, s.table, s.table, s.full}
	if s.epsilons {
		shapes = append(shapes, s.corridor)
	}
	pick(d, shapes...)()
	pick(d, s.acceptLast, s.acceptLast, s.acceptOne, s.acceptOne, s.acceptHalf, s.acceptHalf, s.acceptHalf, s.acceptHalf, s.acceptMost)()
	twists := []func(){s.trap, s.deadEnd, s.fork, s.loop, s.reenter, s.twin, s.twin}
	if s.epsilons {
		twists = append(twists, s.epsilonCycle, s.epsilonCycle, s.epsilonChain, s.epsilonChain, s.epsilonStart, s.epsilonEnd, s.blur, s.blur, s.blur)
	}
	for range d.between(0, 3) {
		pick(d, twists...)()
	}
	if d.oneIn(24) {
		clear(s.Accepting)
	}
	c.fit(s)
	if d.oneIn(2) {
		return shuffled(d, s.Automaton)
	}
	return s.Automaton
}

func shuffled(d dice, a *nfa.Automaton) *nfa.Automaton {
	order := d.Perm(a.States)
	return renumbered(a, a.States, func(state int32) int32 { return int32(order[state]) })
}

func (s *sketch) state() int32  { return int32(s.IntN(s.States)) }
func (s *sketch) last() int32   { return int32(s.States - 1) }
func (s *sketch) letter() int32 { return pick(s.dice, s.letters...) }

func (s *sketch) link(from, letter, to int32) { link(s.Automaton, from, letter, to) }

// The shapes.

// scatter adds edges anywhere, from fewer than states to two for each state and letter.
func (s *sketch) scatter() {
	for range s.few(s.States/2, 2*s.States*len(s.letters)) {
		s.link(s.state(), s.letter(), s.state())
	}
}

func (s *sketch) tree() {
	for state := range s.last() {
		s.link(s.Int32N(state+1), s.letter(), state+1)
	}
}

// forward has no cycle, and many paths.
func (s *sketch) forward() {
	s.tree()
	for range s.between(1, 2*s.States) {
		if from, to := s.state(), s.state(); from != to {
			s.link(min(from, to), s.letter(), max(from, to))
		}
	}
}

// chain has long shortest words, and states that only long words tell apart.
func (s *sketch) chain() {
	for state := range s.last() {
		s.link(state, s.letter(), state+1)
	}
	for range s.few(0, s.States) {
		from := s.state()
		s.link(from, s.letter(), pick(s.dice, from, 0, min(from+1, s.last())))
	}
}

// corridor is a chain of epsilon edges, with a letter here and there.
func (s *sketch) corridor() {
	for state := range s.last() {
		s.link(state, nfa.Epsilon, state+1)
	}
	for range s.few(1, 3) {
		s.link(pick(s.dice, s.last(), s.state()), s.letter(), s.state())
	}
}

func (s *sketch) ring() {
	s.chain()
	s.link(s.last(), s.letter(), pick(s.dice, 0, s.state()))
}

// table is deterministic, with few transitions missing or many.
func (s *sketch) table() {
	s.full()
	odds := s.between(2, 8)
	unlink(s.Automaton, func(nfa.Edge) bool { return s.oneIn(odds) })
}

// full is complete, so that its language is universal or close to that if most states accept.
func (s *sketch) full() {
	next := int32(1) // the first state that no edge leads to
	for state := range int32(s.States) {
		for i, letter := range s.letters {
			if next <= s.last() && (s.oneIn(2) || next == state+1 && i == len(s.letters)-1) {
				s.link(state, letter, next)
				next++
			} else {
				s.link(state, letter, s.state())
			}
		}
	}
}

func (s *sketch) acceptLast() { s.Accepting[s.last()] = true }
func (s *sketch) acceptOne()  { s.Accepting[s.state()] = true }

func (s *sketch) acceptHalf() {
	for state := range s.Accepting {
		s.Accepting[state] = s.oneIn(2)
	}
}

func (s *sketch) acceptMost() {
	s.Accepting = slices.Repeat([]bool{true}, s.States)
	s.Accepting[s.state()] = s.oneIn(2)
}
