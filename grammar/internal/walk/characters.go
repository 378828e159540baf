package walk

import (
	"slices"
	"unicode"

	"github.com/randgen-go/randgen/internal/base/runes"
)

// A palette draws the characters of a class. It favours the ends of ranges, and what is
// printable.
type palette struct {
	set      runes.Set
	likely   runes.Set // the same, but of a table of Unicode only what is readable
	readable []rune
}

// beyondASCII holds readable characters of two to four bytes.
var beyondASCII = []rune("éßñΩжאع٣中한€😀")

// legible holds those and all of ASCII.
var legible = func() runes.Set {
	ranges := []runes.Range{{Last: unicode.MaxASCII}}
	for _, c := range beyondASCII {
		ranges = append(ranges, runes.Range{First: c, Last: c})
	}
	return runes.NewSet(ranges...)
}()

func newPalette(set runes.Set, isBytes bool) *palette {
	p := &palette{set: set, likely: set}
	if len(set) > maxRanges && len(set.Intersect(legible)) > 0 {
		p.likely = set.Intersect(legible)
	}
	for _, r := range set.Intersect(runes.Set{{First: ' ', Last: '~'}}) {
		for c := r.First; c <= r.Last; c++ {
			p.readable = append(p.readable, c)
		}
	}
	if p.readable == nil && !isBytes {
		p.readable = slices.DeleteFunc(slices.Clone(beyondASCII), func(c rune) bool { return !set.Has(c) })
	}
	return p
}

// draw returns the character for some random bits.
func (p *palette) draw(bits uint64, isLow bool) rune {
	kind, which := bits&31, bits>>32
	if isLow && len(p.readable) > 0 {
		return p.readable[which*uint64(min(len(p.readable), 3))>>32]
	}
	if kind > 4 && len(p.readable) > 0 {
		return p.readable[which*uint64(len(p.readable))>>32]
	}
	r := p.likely[(bits>>8&0xFFFFFF)*uint64(len(p.likely))>>24]
	switch kind {
	case 0, 1:
		return r.First
	case 2, 3:
		return r.Last
	}
	return r.First + rune(which*uint64(r.Last-r.First+1)>>32)
}

// end returns the character of a pick.
func (p *palette) end(pick int) rune {
	if pick%2 == 0 {
		return p.set[pick/2].First
	}
	return p.set[pick/2].Last
}

// pickOf is the inverse of end, or none.
func (p *palette) pickOf(c rune) int {
	i, _ := slices.BinarySearchFunc(p.set, c, func(r runes.Range, c rune) int { return int(r.Last - c) })
	switch c {
	case p.set[i].First:
		return 2 * i
	case p.set[i].Last:
		return 2*i + 1
	}
	return none
}

// A stock holds random texts of a node that has few likely ones, such as white space or a
// letter. Taking one is several times as fast as walking down to it.
type stock []stocked

type stocked struct {
	text   [6]byte
	length uint8
	extra  uint8 // its characters beyond the node's shortest
}

const (
	stockSize       = 256
	stockSlack      = 24
	maxStockedNodes = 5000
)

// UseStocks says whether the walker takes texts from stocks, which pays from some thousand
// words on. Weights stay exact, and tokens need their neighbours, so neither has any.
func (w *Walker) UseStocks(use bool) {
	w.usesStocks = use && !w.isWeighted && w.graph.Lexer == nil && len(w.nodes) <= maxStockedNodes
	if w.usesStocks && w.stocks == nil {
		w.stocks = make([]stock, 2*len(w.nodes))
	}
}

// fromStock writes a text of n, and reports whether it did. One in 16 is left to the walk,
// so that every word stays possible.
func (w *Walker) fromStock(n *node) bool {
	place := &w.stocks[2*n.id]
	if w.isLow {
		place = &w.stocks[2*n.id+1]
	}
	if len(*place) == 0 {
		if *place == nil {
			*place = w.newStock(n)
		}
		if len(*place) == 0 {
			return false
		}
	}
	bits := w.pcg.Uint64()
	s := &(*place)[bits%stockSize]
	if bits>>60 == 0 || int(s.extra) > w.slack {
		return false
	}
	// All six bytes are written, since a copy of fixed size needs no call.
	w.out = append(w.out, s.text[0], s.text[1], s.text[2], s.text[3], s.text[4], s.text[5])
	w.out = w.out[:len(w.out)-len(s.text)+int(s.length)]
	w.slack -= int(s.extra)
	return true
}

// newStock returns an empty stock if the node has too many likely texts for one. It depends
// on the grammar alone.
func (w *Walker) newStock(n *node) stock {
	maker := &Walker{Plan: w.Plan, isLow: w.isLow}
	maker.pcg.Seed(uint64(n.id), 0)
	s, different := make(stock, 0, stockSize), map[stocked]bool{}
	for tries := 0; len(s) < stockSize; tries++ {
		maker.out, maker.slack, maker.fuel = maker.out[:0], stockSlack, 1000
		maker.node(n, 0)
		text := stocked{length: uint8(len(maker.out)), extra: uint8(stockSlack - maker.slack)}
		if copy(text.text[:], maker.out) == len(maker.out) {
			s, different[text] = append(s, text), true
		}
		if maker.hasSpaced || len(different) > stockSize*3/4 || tries-len(s) > stockSize/8 {
			return stock{}
		}
	}
	return s
}
