package nfa

import "context"

// drawTabakovVardi draws a uniform set of pairs of states for each letter, after
// Tabakov and Vardi, "Experimental evaluation of classical automata constructions"
// (LPAR 2005).
func (s *Sampler) drawTabakovVardi(ctx context.Context) error {
	s.rounds++
	s.cells.reset(s.Edges(), max(s.perLetter, s.epsilons))
	states := uint64(s.header.States)
	for letter := 0; letter < s.header.Letters && s.perLetter > 0; letter++ {
		if err := s.cells.draw(ctx, &s.bits.Source, s.perLetter, states*states); err != nil {
			return err
		}
	}
	return nil
}

func (s *Sampler) tabakovVardiEdges() {
	for letter := 0; letter < s.header.Letters && s.perLetter > 0; letter++ {
		s.pairEdges(int32(letter), s.cells.list[letter*s.perLetter:][:s.perLetter])
	}
}
