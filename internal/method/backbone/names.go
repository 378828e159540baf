package backbone

import (
	"context"

	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/base/stream"
)

// namesAtOnce is how many places are drawn before their names move. It has no
// effect on the output.
const namesAtOnce = 4096

// drawNames shuffles the names of the blocks from the inside out: each name takes a
// uniform place up to its own, and the one that was there moves to the end.
func (s *Sampler) drawNames(ctx context.Context) error {
	d := s.root.open(forNames, 0)
	defer s.root.close(d)
	s.names = memory.Resize(s.names, int(s.blocks))
	for names, name := s.names, 0; name < len(names) && ctx.Err() == nil; {
		d.values = stream.Room(d.values, min(namesAtOnce, len(names)-name))
		d.rising(d.values, uint32(name)+1)
		for places := range memory.Prefetched(names, d.values) {
			for _, place := range places {
				names[name] = names[place]
				names[place] = int32(name)
				name++
			}
		}
	}
	return ctx.Err()
}

// rising fills values as [dice.below] would with the bounds n, n+1, and so on.
func (d *dice) rising(values []int32, n uint32) {
	for i := 0; i < len(values); {
		if d.hasHalf || i == len(values)-1 {
			values[i] = int32(d.below(n + uint32(i)))
			i++
			continue
		}
		for _, word := range d.Take(min(batchWords, (len(values)-i)/2)) {
			if value, ok := scale(uint32(word), n+uint32(i)); ok {
				values[i] = int32(value)
				i++
			}
			if value, ok := scale(uint32(word>>32), n+uint32(i)); ok {
				values[i] = int32(value)
				i++
			}
		}
	}
}

func rename(cells, names []int32) {
	for batch := range memory.Prefetched(names, cells) {
		for i, block := range batch {
			batch[i] = names[block]
		}
	}
}
