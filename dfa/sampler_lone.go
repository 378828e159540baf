package dfa

import (
	"math"

	"github.com/randgen-go/randgen/internal/base/numeric"
)

// A minimal partial acceptor with one state either accepts, or has no transition
// at all. Only one table in 2^letters has none, so if the state rarely accepts, the
// attempts may all miss. It is then drawn directly, with the same law.

func (c *class) isLoneTrimState() bool {
	return c.header.States == 1 && c.header.Kind == Acceptor && c.partial && c.minimal
}

// attempts returns how many automata to draw for a sample: none if the class has
// one member, and they would most likely miss it.
func (c *class) attempts() int {
	if c.isLoneTrimState() && c.noneAccept() && c.maxAttempts>>c.header.Letters == 0 {
		return 0
	}
	return c.maxAttempts
}

func (s *Sampler) drawLoneTrimState() {
	a := &s.automaton
	a.Accepting[0] = !s.noneAccept()
	if a.Accepting[0] && !s.countFixed {
		a.Accepting[0] = !s.bits.Bernoulli(numeric.Odds(math.Ldexp(1-s.acceptProb, -a.Letters), s.acceptProb).P)
	}
	for letter := range a.Transitions {
		if a.Transitions[letter] = None; a.Accepting[0] && s.bits.Bits(1) == 1 {
			a.Transitions[letter] = 0
		}
	}
}
