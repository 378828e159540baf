package backbone

import (
	"math/bits"
	"sync"
)

// A deck deals the places of a chunk without replacement, by Fisher and Yates.
type deck []uint16

// maxChunk is the most cells in a chunk.
const maxChunk = 1 << 16

var sortedDeck = sync.OnceValue(func() deck {
	places := make(deck, maxChunk)
	for i := range places {
		places[i] = uint16(i)
	}
	return places
})

// newDeck puts the places below length in d.deck.
func (d *dice) newDeck(length int) { d.deck = append(d.deck[:0], sortedDeck()[:length]...) }

// deal removes count uniform places from d.deck, and returns them.
func (d *dice) deal(count int) deck {
	places, left := d.deck, len(d.deck)-count
	for size := len(places); size > left; {
		words := d.words[:min(len(d.words), size-left)]
		d.Fill(words[:(len(words)+1)/2])
		for i := range words {
			n := uint32(size)
			place, low := bits.Mul32(uint32(words[i/2]>>(i%2*32)), n)
			if low < n && low < -n%n {
				place = d.below(n)
			}
			size--
			places[place], places[size] = places[size], places[place]
		}
	}
	d.deck = places[:left]
	return places[left:]
}

// first returns the least of some places.
func (d deck) first() uint32 {
	least := uint32(maxChunk)
	for _, place := range d {
		least = min(least, uint32(place))
	}
	return least
}
