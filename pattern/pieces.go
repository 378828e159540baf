package pattern

import (
	"iter"
	"slices"
)

// pieces cuts the code points wherever one of some sets begins or ends.
type pieces struct {
	cuts  []rune // piece i is from cuts[i] up to cuts[i+1]
	block []int  // equal for two pieces if they are in the same sets
}

func refine(sets []set, b *budget) (*pieces, error) {
	p := new(pieces)
	for _, s := range sets {
		for _, span := range s {
			p.cuts = append(p.cuts, span.first, span.last+1)
		}
	}
	slices.Sort(p.cuts)
	p.cuts = slices.Compact(p.cuts)
	p.block = make([]int, len(p.cuts))
	blocks := 0
	for _, s := range sets {
		// The part of each block that is in the set becomes a new one.
		moved, count := map[int]int{}, 0
		for piece := range p.within(s) {
			if count++; moved[p.block[piece]] == 0 {
				blocks++
				moved[p.block[piece]] = blocks
			}
			p.block[piece] = moved[p.block[piece]]
		}
		if err := b.spend(8*count, 8*count); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// within yields the pieces of a set whose ends are cuts.
func (p *pieces) within(s set) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, span := range s {
			for piece, _ := slices.BinarySearch(p.cuts, span.first); p.cuts[piece] <= span.last; piece++ {
				if !yield(piece) {
					return
				}
			}
		}
	}
}
