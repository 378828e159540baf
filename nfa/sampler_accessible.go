package nfa

import (
	"context"
	"fmt"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/base/memory"
)

// drawAccessible draws the tree of a breadth-first search, a uniform set of the
// edges that would not change it, and numbers for the states that it finds.
// docs/internals/nfas.md shows why that is uniform.
func (s *Sampler) drawAccessible(ctx context.Context) error {
	if err := s.drawTree(ctx); err != nil {
		return err
	}
	t, extra := &s.tree, int(s.tree.extra)
	s.cells.reset(extra+s.epsilons, max(extra, s.epsilons))
	if err := s.cells.draw(ctx, &s.bits.Source, extra, uint64(t.free)); err != nil {
		return err
	}
	t.names = memory.Resize(t.names, s.header.States)
	for place := range t.names {
		other := place
		if place > s.initial {
			other = s.initial + int(s.bits.Source.Below(uint64(place-s.initial+1)))
		}
		t.names[place] = t.names[other]
		t.names[other] = int32(place)
	}
	return s.bits.Err(ctx)
}

func (s *Sampler) drawTree(ctx context.Context) error {
	states := s.header.States
	patience := max(1e8, 100*int64(states))
	for attempts := 1; ; attempts++ {
		s.rounds++
		passed, err := s.tree.grow(ctx, &s.bits.Source)
		if err != nil || passed == states && s.tree.accept(&s.bits.Source) {
			return err
		}
		if patience -= int64(passed) + 1; attempts == s.maxAttempts || s.maxAttempts == 0 && patience < 0 {
			return fmt.Errorf("%w: %d edges seldom reach all of %d states, and no automaton came of %d attempts",
				randgen.ErrTooRare, s.edges(), states, attempts)
		}
	}
}

// accessibleEdges lists the edges of the tree, and those in the free cells that
// were drawn, between places. The cells are numbered source by source: first each
// letter to each state found earlier, then to each child the letters after the one
// that found it.
func (s *Sampler) accessibleEdges() {
	t, letters := &s.tree, uint64(s.header.Letters)
	cells, start := s.cells.list[:t.extra], uint64(0)
	for place := range int32(t.states) {
		known := uint64(t.found[place])
		for ; len(cells) > 0 && cells[0] < start+letters*known; cells = cells[1:] {
			s.sorter.add(Edge{place, int32((cells[0] - start) / known), int32((cells[0] - start) % known)})
		}
		start += letters * known
		for child := t.found[place]; child < t.found[place+1]; child++ {
			letter := t.letter[child]
			s.sorter.add(Edge{place, letter, child})
			later := letters - 1 - uint64(letter)
			for ; len(cells) > 0 && cells[0] < start+later; cells = cells[1:] {
				s.sorter.add(Edge{place, letter + 1 + int32(cells[0]-start), child})
			}
			start += later
		}
	}
}
