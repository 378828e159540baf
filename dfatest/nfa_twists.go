package dfatest

import "github.com/randgen-go/randgen/nfa"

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
