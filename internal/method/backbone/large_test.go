package backbone

import (
	"fmt"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// openedLaw returns the exact law of the number of blocks that are open after some
// cells. It follows a plain mapping into so many urns forward to there, and back from
// the end. Any number of urns gives the same law; a good one avoids underflow.
func (s shape) openedLaw(after int64, urns float64) map[int32]float64 {
	missing := 0.0
	if s.ways > 0 {
		missing = 1 / float64(s.ways)
	}
	repeat := func(opened int64) float64 { return (float64(opened) + missing) / (urns + missing) }
	forward, back := make([]float64, s.blocks+2), make([]float64, s.blocks+2)
	forward[s.initial()], back[s.blocks] = 1, 1
	for cell := range after {
		for opened := s.blocks; opened >= 0; opened-- {
			if forward[opened] < 1e-200 || s.letters > 0 && cell/s.letters >= opened {
				forward[opened] = 0
			}
			forward[opened+1] += forward[opened] * (1 - repeat(opened))
			forward[opened] *= repeat(opened)
		}
	}
	for cell := s.cells - 1; cell >= after; cell-- {
		for opened := range s.blocks + 1 {
			back[opened] = back[opened]*repeat(opened) + back[opened+1]*(1-repeat(opened))
			if back[opened] < 1e-200 || s.letters > 0 && cell/s.letters >= opened {
				back[opened] = 0
			}
		}
	}
	law, total := map[int32]float64{}, 0.0
	for opened := range s.blocks + 1 {
		total += forward[opened] * back[opened]
	}
	for opened := range s.blocks + 1 {
		law[int32(opened)] = forward[opened] * back[opened] / total
	}
	return law
}

// These have the plans and the chunks that users get.
func TestOpenBlocksFollowTheExactLaw(t *testing.T) {
	for _, c := range []struct {
		shape
		urns  float64
		after []int64
	}{
		{shape{cells: 5000, blocks: 2500}, 3140, []int64{300, 2500}},
		{shape{cells: 5000, blocks: 500}, 500, []int64{1000}},
		{shape{cells: 5000, blocks: 400}, 400, []int64{1100}},
		{automata(2500, 2, 0), 3140, []int64{1500, 4990}},
		{automata(800, 6, 1), 802, []int64{2000}},
		{automata(180, 2, 2), 226, []int64{100, 350}},
	} {
		for _, after := range c.after {
			t.Run(fmt.Sprintf("%+v/%d", c.shape, after), func(t *testing.T) {
				s, src, cells := stattest.Must(newSampler(c.shape)), stattest.Source(t), make([]int32, after)
				stattest.Law(t, c.openedLaw(after, c.urns), 5000, func() int32 { return slices.Max(draw(t, s, src, cells)) + 1 })
			})
		}
	}
}

// Two repeats in a row, each placed among the open blocks, are uniform on a square.
func TestRepeatsAreIndependentAndUniform(t *testing.T) {
	const grid = 8
	var squares []int
	for square := range grid * grid {
		squares = append(squares, square)
	}
	for _, s := range []shape{{cells: 300, blocks: 100}, {cells: 3000, blocks: 1000}, {cells: 200_000, blocks: 70_000}, {cells: 9000, blocks: 300}} {
		t.Run(fmt.Sprintf("%+v", s), func(t *testing.T) {
			sampler, src, jitter := stattest.Must(newSampler(s)), stattest.Source(t), testDice(t)
			buffer, cells, opened := make([]int32, s.cells), []int32(nil), int32(0)
			next := func() int {
				for ; len(cells) == 0 || cells[0] == opened; cells, opened = cells[1:], opened+1 {
					if len(cells) == 0 {
						cells, opened = draw(t, sampler, src, buffer), 0
					}
				}
				block := cells[0]
				cells = cells[1:]
				return (grid*int(block) + int(jitter.below(grid))) / int(opened)
			}
			stattest.Uniform(t, squares, 10_000, func() int { return grid*next() + next() })
		})
	}
}
