package backbone

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/randgen-go/randgen/internal/testing/stattest"
)

// everyPlan returns a Sampler for each plan that can draw a shape, whatever its
// region, with chunks so short that every step of the plan takes part.
func everyPlan(s shape) map[string]*Sampler {
	plans := map[string]plan{}
	for _, length := range []int64{1, 2, 64} {
		plans[fmt.Sprint("thinning", length)] = stattest.Must(newThinning(s, length))
	}
	if s.blocks > 0 {
		plans["table"] = &table{shape: s}
		plans["collector"] = &collector{evenChunks: evenChunks{s, 3}}
	}
	if s.letters == 1 {
		plans = map[string]plan{"path": &path{evenChunks{s, 2}}}
	}
	samplers := map[string]*Sampler{}
	for name, p := range plans {
		samplers[name] = &Sampler{shape: s, plan: p}
	}
	return samplers
}

func automata(states, letters, ways int64) shape {
	return shape{cells: states * letters, blocks: states, letters: letters, ways: ways}
}

// weight returns that of a sequence in the law of s, from the definitions alone.
func (s shape) weight(cells []int32) float64 {
	seen, weight := map[int32]bool{}, 1.0
	if s.letters > 0 {
		seen[0] = true
	}
	for i, cell := range cells {
		if s.letters > 0 && !seen[int32(int64(i)/s.letters)] || !s.named && int(cell) > len(seen) {
			return 0
		}
		if cell != Missing {
			seen[cell], weight = true, weight*float64(max(s.ways, 1))
		}
	}
	if s.blocks > 0 && int64(len(seen)) != s.blocks {
		return 0
	}
	return weight
}

func (s shape) law() map[string]float64 {
	values, lowest := s.blocks+min(s.ways, 1), -int32(min(s.ways, 1))
	if s.blocks == 0 {
		values = s.cells
	}
	law, total := map[string]float64{}, 0.0
	for tuple := range stattest.Tuples(int(s.cells), int(values)) {
		cells := slices.Clone(tuple)
		for i := range cells {
			cells[i] += lowest
		}
		if weight := s.weight(cells); weight > 0 {
			law[stattest.Key(cells)], total = weight, total+weight
		}
	}
	for key := range law {
		law[key] /= total
	}
	return law
}

func TestEveryPlanMatchesBruteForce(t *testing.T) {
	for _, s := range []shape{
		{cells: 1, blocks: 1}, {cells: 5, blocks: 1}, {cells: 4, blocks: 4}, {cells: 7, blocks: 2}, {cells: 7, blocks: 3}, {cells: 6, blocks: 4},
		{cells: 1}, {cells: 6},
		{cells: 4, blocks: 4, named: true}, {cells: 5, blocks: 3, named: true}, {cells: 7, blocks: 2, named: true},
		automata(3, 2, 0), automata(2, 4, 0), automata(1, 3, 0), automata(5, 1, 0),
		automata(3, 2, 1), automata(2, 2, 3), automata(2, 3, 2), automata(1, 4, 2), automata(4, 1, 2),
	} {
		law := s.law()
		samples := 60 * len(law)
		if s.ways > 1 { // the weight of a missing cell moves few probabilities, and slightly
			samples = max(samples, 100_000)
		}
		for name, sampler := range everyPlan(s) {
			t.Run(fmt.Sprintf("%+v/%s", s, name), func(t *testing.T) {
				src, cells := stattest.Source(t), make([]int32, s.cells)
				stattest.Law(t, law, samples, func() string { return stattest.Key(draw(t, sampler, src, cells)) })
			})
		}
	}
}

func TestSubsetsAreUniform(t *testing.T) {
	// Places 60 to 69 lie across two words, and are all that is free.
	for _, count := range []int{1, 3, 7, 9, 10} {
		t.Run(fmt.Sprint(count), func(t *testing.T) {
			var subsets []uint64
			for subset := range uint64(1 << 10) {
				if bits.OnesCount64(subset) == count {
					subsets = append(subsets, subset)
				}
			}
			d, chosen := testDice(t), make(bitmap, 2)
			stattest.Uniform(t, subsets, 200, func() uint64 {
				d.subset(chosen, bitmap{1<<60 - 1, 0}, 70, 10, count)
				return bits.RotateLeft64(chosen[0], 4) | chosen[1]<<4
			})
		})
	}
}

func TestBitsHaveTheirProbability(t *testing.T) {
	d := testDice(t)
	for name, c := range map[string]struct {
		p    float64
		draw func() uint64
	}{
		"bernoullis": {0.3, func() uint64 { return d.bernoullis(0.3) }},
		"coins":      {22. / 64, func() uint64 { b := bitmap{0}; d.coins(b, 22, 6); return b[0] }},
	} {
		t.Run(name, func(t *testing.T) {
			d = testDice(t)
			law := map[uint64]float64{}
			for pattern := range uint64(16) {
				ones := float64(bits.OnesCount64(pattern))
				law[pattern] = math.Pow(c.p, ones) * math.Pow(1-c.p, 4-ones)
			}
			stattest.Law(t, law, 200_000, func() uint64 { return bits.RotateLeft64(c.draw(), 2) & 15 })
		})
	}
}

// Without its rejections, a draw below 3*2^29 favours some residues modulo 3: by a
// half from 32 bits, and by an eighth for the second digit of a word.
func TestLargeBoundsAreUniform(t *testing.T) {
	const n = 3 << 29
	d, values := testDice(t), make([]int32, 2)
	stattest.Uniform(t, []uint32{0, 1, 2}, 10_000, func() uint32 { return d.below(n) % 3 })
	stattest.Uniform(t, []int32{0, 1, 2, 3, 4, 5, 6, 7, 8}, 10_000, func() int32 {
		d.uniforms(values, n)
		return values[1] % 9
	})
}
