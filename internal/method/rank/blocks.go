package rank

import "github.com/randgen-go/randgen/internal/method/limited"

var blockTables shelf[Limits, limited.Table]

// maxBlocks keeps a table within about 100 MB.
const maxBlocks = 1000

// blockBytes bounds the memory of a table.
func (l Limits) blockBytes() (bytes int64) {
	for k := range l.K + 1 {
		// A partition is a choice of its blocks' least elements, and of a block
		// for each other element.
		least, most := limited.Class(l).Band(k)
		g := Growth{Most: k}
		if l.K == 0 {
			g.Most = l.N
		}
		bytes += int64(most-least+1) * (g.numberBytes((least+most+1)/2-k) + int64(most)/8)
	}
	return bytes + 4*int64(l.N+1)*(&Growth{Most: l.N}).numberBytes(l.N)
}
