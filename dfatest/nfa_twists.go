package dfatest

import (
	"slices"

	"github.com/randgen-go/randgen/nfa"
)

// deadState makes a late state reject and lead nowhere, and returns it.
func (s *sketch) deadState() int32 {
	state := max(s.state(), s.state())
	unlink(s.Automaton, func(e nfa.Edge) bool { return e.From == state })
	s.Accepting[state] = false
	return state
}

func (s *sketch) deadEnd() { s.deadState() }

// trap makes a cycle that no accepted word passes through.
func (s *sketch) trap() {
	state := s.deadState()
	for _, letter := range s.letters[:s.between(1, len(s.letters))] {
		s.link(state, letter, state)
	}
}

// fork gives an edge a rival on the same letter.
func (s *sketch) fork() {
	if len(s.Edges) > 0 {
		e := pick(s.dice, s.Edges...)
		s.link(e.From, e.Letter, s.state())
	}
}

func (s *sketch) loop() {
	state := s.state()
	s.link(state, s.letter(), state)
}

// reenter leads back to the start.
func (s *sketch) reenter() { s.link(s.state(), s.letter(), 0) }

// twin makes a state behave like another, so that some words have two paths.
func (s *sketch) twin() {
	model, state := s.state(), max(s.state(), s.state())
	if model == state {
		return
	}
	unlink(s.Automaton, func(e nfa.Edge) bool { return e.From == state })
	s.Accepting[state] = s.Accepting[model]
	for _, e := range s.Edges {
		if e.From == model {
			s.link(state, e.Letter, e.To)
		} else if e.To == model && s.oneIn(2) {
			s.link(e.From, e.Letter, state)
		}
	}
}

// epsilonPath joins some states in a row, and returns the last.
func (s *sketch) epsilonPath(from int32, edges int) int32 {
	inOrder := s.oneIn(2)
	for range edges {
		to := s.state()
		if inOrder {
			to = min(from+1, s.last())
		}
		if to != from {
			s.link(from, nfa.Epsilon, to)
		}
		from = to
	}
	return from
}

func (s *sketch) epsilonChain() { s.epsilonPath(min(s.state(), s.state()), s.few(2, max(s.States, 2))) }
func (s *sketch) epsilonStart() { s.epsilonPath(0, s.between(1, 2)) }
func (s *sketch) epsilonEnd()   { s.Accepting[s.epsilonPath(s.state(), s.between(1, 2))] = true }

func (s *sketch) epsilonCycle() {
	first := s.state()
	s.link(s.epsilonPath(first, s.between(0, 3)), nfa.Epsilon, first)
}

// blur takes their letters from some edges, which leaves states with epsilon edges alone.
func (s *sketch) blur() {
	odds := s.between(2, 5)
	for i := range s.Edges {
		if s.oneIn(odds) {
			s.Edges[i].Letter = nfa.Epsilon
		}
	}
}

// fit brings a sketch into the class, and keeps its states.
func (c nfaDomain) fit(s *sketch) {
	if c.acyclic {
		unlink(s.Automaton, func(e nfa.Edge) bool { return e.From == e.To })
		for i, e := range s.Edges {
			s.Edges[i].From, s.Edges[i].To = min(e.From, e.To), max(e.From, e.To)
		}
	}
	s.Sort()
	for excess := countFunc(s.Edges, isEpsilon) - c.mostEpsilons(s.States); excess > 0; {
		if e := &s.Edges[s.IntN(len(s.Edges))]; isEpsilon(*e) {
			e.Letter, excess = s.letter(), excess-1
		}
	}
	starts := s.between(max(c.minInitial, min(c.maxInitial, 1)), min(c.maxInitial, s.States))
	if c.minInitial == 0 && s.oneIn(12) || starts == 0 {
		s.Initial = nil
	}
	for _, state := range s.Perm(s.States - 1)[:max(starts-1, 0)*len(s.Initial)] {
		s.Initial = append(s.Initial, state+1)
	}
	for accepting := acceptingCount(s.Automaton); accepting < c.minAccepting || accepting > c.maxAccepting; {
		if state := s.state(); s.Accepting[state] && accepting > c.maxAccepting {
			s.Accepting[state], accepting = false, accepting-1
		} else if !s.Accepting[state] && accepting < c.minAccepting {
			s.Accepting[state], accepting = true, accepting+1
		}
	}
	cut := int32(s.States) // the states from here on are not reached
	if c.unreachable && s.States > 1 && s.oneIn(2) {
		cut -= int32(s.few(1, s.States-1))
		unlink(s.Automaton, func(e nfa.Edge) bool { return e.From < cut && e.To >= cut })
	}
	if len(s.Initial) > 0 {
		s.connect(cut)
	}
	s.Sort()
}

// connect adds onward edges until the states below a bound are reached.
func (s *sketch) connect(bound int32) {
	edges, reached := outgoing(s.Automaton), reachedStates(s.Automaton)
	for state := range bound {
		if reached[state] {
			continue
		}
		from, letter := s.Int32N(state), s.letter()
		for range 4 { // better one that keeps a deterministic shape so
			if slices.ContainsFunc(edges[from], func(e nfa.Edge) bool { return e.Letter == letter }) {
				from, letter = s.Int32N(state), s.letter()
			}
		}
		s.link(from, letter, state)
		mark(edges, reached, state)
	}
}
