package dfa

import "github.com/randgen-go/randgen"

// tableCosts say how long the tables of a streamed automaton take to write, in the
// same unit, so that equal parts take equal time. They are 0 for a table that is not
// written, and integers, so that all machines cut at the same places. They decide
// the bytes of each part, so they are as fixed as the output for a seed.
type tableCosts struct{ transitions, outputs, accepting uint64 }

func (s *Streamer) costs(format Format) tableCosts {
	const unit = 1 << 24 // about 0.1 ns for each state; it leaves room for many parts
	letters := uint64(s.header.Letters)
	c := tableCosts{transitions: 13 * unit * letters}
	switch {
	case format == NPY:
	case s.header.Kind == MealyMachine:
		c.outputs = 8 * unit * letters
	case s.header.Kind == MooreMachine:
		c.outputs = 8 * unit
	default:
		share := s.acceptProb
		if s.countFixed {
			share = float64(s.acceptCount) / float64(s.header.States)
		}
		if c.accepting = 2*unit + uint64(12*unit*share); share != 0 && share != 0.5 && share != 1 {
			c.accepting += 4 * unit // each state takes several random bits
		}
	}
	if format == ATT {
		c.transitions *= 3
	}
	return c
}

// A cutter says which part of each table lies in a part of the automaton.
type cutter struct {
	first, end uint64 // of the part, in costs
	at         uint64 // where the next table begins
}

func (s *Streamer) newCutter(c tableCosts) cutter {
	part := s.Part
	// Only the whole of a lone state's row tells whether att must name the state.
	if s.header.States == 1 && !part.Begins() {
		return cutter{}
	} else if s.header.States == 1 {
		part = randgen.Part{}
	}
	first, end := part.Range(c.transitions + c.outputs + c.accepting)
	return cutter{first: first, end: end}
}

func (c *cutter) next(cost uint64) randgen.Part {
	within := func(place uint64) uint64 { return min(max(place, c.at)-c.at, cost) }
	part := randgen.Part{From: within(c.first), To: within(c.end), Of: cost}
	c.at += cost
	return part
}

// share returns how much of the part is done, given that of its stretch in the last table.
func (c *cutter) share(stretch randgen.Part, done float64) float64 {
	after := c.end - min(c.end, c.at)
	return 1 - (float64(after)+float64((1-done)*float64(stretch.To-stretch.From)))/float64(c.end-c.first)
}
