package dfa

import "github.com/randgen-go/randgen/internal/base/random"

// drawLabels draws the accepting states or the outputs.
func (s *Sampler) drawLabels() {
	a := &s.automaton
	if a.Kind == Acceptor {
		s.drawAccepting(a.Accepting, s.acceptCount)
		return
	}
	for i := range a.Outputs {
		if a.Kind == MealyMachine && a.Transitions[i] == None {
			a.Outputs[i] = None
		} else {
			a.Outputs[i] = int32(s.bits.Below(uint64(a.OutputCount)))
		}
	}
}

// drawAccepting sets flags by the class's rule. If that fixes their number,
// count are set.
func (s *Sampler) drawAccepting(flags []bool, count int) {
	switch {
	case s.countFixed:
		clear(flags)
		markSubset(&s.bits, flags, count, true)
	case s.acceptProb == 0.5:
		for ; len(flags) > 0; flags = flags[min(len(flags), 64):] {
			word := s.bits.Bits(min(len(flags), 64))
			for i := range min(len(flags), 64) {
				flags[i] = word>>i&1 == 1
			}
		}
	default:
		for i := range flags {
			flags[i] = s.bits.Bernoulli(s.acceptProb)
		}
	}
}

// markSubset writes mark into a uniform subset of count cells, none of which
// holds it yet, by Floyd's algorithm.
func markSubset[T comparable](bits *random.Recycler, cells []T, count int, mark T) {
	for last := len(cells) - count; last < len(cells); last++ {
		i := int(bits.Below(uint64(last + 1)))
		if cells[i] == mark {
			i = last
		}
		cells[i] = mark
	}
}
