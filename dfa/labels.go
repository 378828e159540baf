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
	if !s.countFixed {
		s.bits.Flags(flags, s.acceptProb)
		return
	}
	clear(flags)
	random.MarkSubset(&s.bits, flags, count, true)
}
