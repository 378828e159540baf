package dfatest

import (
	"slices"

	"github.com/randgen-go/randgen/nfa"
)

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
