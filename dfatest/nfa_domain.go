package dfatest

import (
	"context"
	"math"
	"slices"

	"github.com/randgen-go/randgen/nfa"
)

// An nfaDomain is a class of NFAs.
type nfaDomain struct {
	*config
	header *nfa.Automaton // has the letters
	op     Operation
}

// least returns the fewest states that a drawn member has.
func (c nfaDomain) least() int { return max(c.minStates, c.minInitial, c.minAccepting) }

func (c nfaDomain) mostEpsilons(states int) int {
	return int(math.Ceil(min(c.epsilon, 8) * float64(states)))
}

// contains reports whether a sorted automaton is in the class, whatever its size.
func (c nfaDomain) contains(a *nfa.Automaton) bool {
	accepting := acceptingCount(a)
	return len(a.Initial) >= c.minInitial && len(a.Initial) <= c.maxInitial && accepting >= c.minAccepting && accepting <= c.maxAccepting &&
		countFunc(a.Edges, isEpsilon) <= c.mostEpsilons(a.States) &&
		(c.unreachable || !slices.Contains(reachedStates(a), false)) && (!c.acyclic || !hasCycle(a, anyEdge))
}

func (c nfaDomain) intoClass(_ context.Context, a, _ *nfa.Automaton) (_ *nfa.Automaton, err error) {
	if !c.unreachable {
		if a, err = a.Accessible(); err != nil {
			return nil, err
		}
	}
	if !c.contains(a) {
		return nil, nil
	}
	return a, nil
}

func (nfaDomain) give(r *Request, a *nfa.Automaton) { r.Automata = append(r.Automata, a.Clone()) }

// measureOperands puts fewer states first, then fewer edges, start states, epsilon
// edges and accepting states, and then lower numbers.
func (nfaDomain) measureOperands(in []*nfa.Automaton) measure {
	m := make(measure, 5)
	for _, a := range in {
		for i, count := range [...]int{a.States, len(a.Edges), len(a.Initial), countFunc(a.Edges, isEpsilon), acceptingCount(a)} {
			m[i] += int64(count)
			m = append(m, int64(count))
		}
		for _, state := range a.Initial {
			m = append(m, int64(state))
		}
		for _, e := range a.Edges {
			m = append(m, int64(e.From), int64(e.Letter), int64(e.To))
		}
		for state, accepts := range a.Accepting {
			if accepts {
				m = append(m, int64(state))
			}
		}
	}
	return m
}

func (c nfaDomain) draw(d dice, operands int, share float64) ([]*nfa.Automaton, origin, error) {
	size := func() int { return d.size(c.least(), c.maxStates, share) }
	if c.uniform || d.oneIn(5) {
		in := []*nfa.Automaton{c.uniformMember(d, size())}
		if operands == 2 {
			in = append(in, c.uniformMember(d, size()))
		}
		if !slices.Contains(in, nil) {
			return in, uniform, nil
		}
	}
	in := []*nfa.Automaton{c.shapedMember(d, size())}
	if operands == 2 {
		b := c.partner(d, in[0])
		if b == nil {
			b = c.shapedMember(d, size())
		}
		in = slices.Insert(in, d.IntN(2), b)
	}
	if d.oneIn(12) {
		in = c.climb(d, in)
	}
	return in, shaped, nil
}

// uniformMember draws as [nfa.Random] does, with densities of its choice. It returns
// nil if the result is not in the class.
func (c nfaDomain) uniformMember(d dice, states int) *nfa.Automaton {
	if c.acyclic || c.maxInitial == 0 {
		return nil
	}
	options := []nfa.Option{
		nfa.Density(min(pick(d, 1, 1.25, 1.5, 2), float64(states))), nfa.EpsilonDensity(min(pick(d, 0, 0.25, 0.5), c.epsilon)),
		nfa.InitialCount(d.between(max(c.minInitial, 1), min(c.maxInitial, states))),
	}
	if c.minAccepting > 0 || c.maxAccepting < states {
		options = append(options, nfa.AcceptCount(d.between(c.minAccepting, min(c.maxAccepting, states))))
	}
	a, err := nfa.Random(d.src, states, c.letters, options...)
	if err != nil { // the class is empty or too rare at this size
		return nil
	}
	a.Alphabet = c.header.Alphabet
	return a
}
