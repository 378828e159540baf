package dfa

import "github.com/randgen-go/randgen/internal/base/numeric"

// With one letter, an accessible automaton is a lasso: the path 0, 1, ..., last,
// whose last state loops back or has no transition. Only 2 in states+1
// surjections are lassos, so they are drawn directly.

// drawLasso draws an automaton that is in the class if it is minimal, or reports
// a rejected round.
func (s *Sampler) drawLasso() bool {
	a := &s.automaton
	last := a.States - 1
	for q := range last {
		a.Transitions[q] = int32(q + 1)
	}
	switch cycle := s.connected && last > 0; {
	case s.minimal && last > 0 && s.labelsAlike():
		a.Transitions[last] = None
	case s.minimal && last > 0 && a.Kind == Acceptor && (!cycle || s.rarelyMixed()):
		return s.drawMixedLasso()
	case cycle:
		a.Transitions[last] = 0
	default:
		a.Transitions[last] = s.drawLoop()
	}
	s.drawLabels()
	return true
}

// drawLoop returns the target of the last state.
func (s *Sampler) drawLoop() int32 {
	states := uint64(s.header.States)
	if s.partial && s.bits.Below(states*uint64(s.waysToLabel())+1) == 0 {
		return None
	}
	return int32(s.bits.Below(states))
}

// rarelyMixed reports whether all states often get the same label.
func (s *Sampler) rarelyMixed() bool {
	return !s.countFixed && float64(s.header.States)*min(s.acceptProb, 1-s.acceptProb) < 1
}

// drawMixedLasso is drawLasso for minimal acceptors, which are rare among lassos
// if few states accept, or few reject.
//
// In a minimal lasso with a tail, the tail's last state and the last state of
// all have unlike labels, or else they could be merged. So choose a state and
// force it to differ from the last. Half of the time the tail ends there. The
// other half serves the lassos without a tail, which are reached once for each
// state unlike the last and are thinned to match.
func (s *Sampler) drawMixedLasso() bool {
	a := &s.automaton
	last, flags := a.States-1, a.Accepting
	if s.partial && !s.connected && s.choosesPath() {
		a.Transitions[last], flags[last] = None, true
		s.drawAccepting(flags[:last], s.acceptCount-1)
		return true
	}
	s.drawAccepting(flags[:last-1], s.acceptCount-1)
	unlike := int(s.bits.Below(uint64(last)))
	flags[last-1], flags[last] = flags[unlike], s.bits.Bits(1) == 1
	flags[unlike] = !flags[last]
	if !s.connected && s.bits.Bits(1) == 1 {
		a.Transitions[last] = int32(unlike + 1)
		return true
	}
	a.Transitions[last] = 0
	ways := uint64(0)
	for _, flag := range flags {
		if flag != flags[last] {
			ways++
		}
	}
	return s.bits.Below(ways) == 0
}

// choosesPath decides between a path that ends in an accepting state, of weight
// P(accept), and the 2*last choices above, each of weight P(two states differ).
func (s *Sampler) choosesPath() bool {
	states := s.header.States
	if s.countFixed {
		return s.bits.Below(4*uint64(states-s.acceptCount)+1) == 0
	}
	return s.bits.Bernoulli(numeric.Odds(1, float64(4*float64(states-1)*(1-s.acceptProb))).P)
}

// isMinimalLasso decides in linear time what [distinguisher.allDistinct] would.
func isMinimalLasso(a *Automaton, trim bool) bool {
	label := func(state int) int32 { return a.label(int32(state+1), 0, trim) }
	last, loop := a.States-1, int(a.Transitions[a.States-1])
	lastIsDead := label(last) == a.label(sink, 0, trim)
	switch {
	case loop == None:
		return last == 0 || !lastIsDead
	case loop == last && lastIsDead, loop > 0 && label(loop-1) == label(last):
		return false
	}
	// The labels of the cycle must not repeat. If they do, they repeat a prime
	// number of times.
	length := a.States - loop
	for prime, rest := 2, length; rest > 1; prime++ {
		if rest%prime != 0 {
			continue
		}
		for rest%prime == 0 {
			rest /= prime
		}
		state := loop + length/prime
		for state <= last && label(state) == label(state-length/prime) {
			state++
		}
		if state > last {
			return false
		}
	}
	return true
}
