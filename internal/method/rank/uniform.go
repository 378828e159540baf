package rank

import (
	"math/big"
	"math/bits"

	"github.com/randgen-go/randgen/internal/base/memory"
	"github.com/randgen-go/randgen/internal/base/random"
)

// A Die draws uniform big integers. The zero Die is ready.
type Die struct {
	value, span, fresh big.Int // value is uniform below span
	words              []big.Word
}

// Below returns a uniform integer in [0, n), for n > 0, which the caller may
// overwrite and which is valid until the next call.
//
// It is Lumbroso's fast dice roller: a draw that is too large is not thrown
// away, since its excess is uniform too. That takes under log2(n) + 2 bits on
// average, where crypto/rand.Int may take twice log2(n).
func (d *Die) Below(src *random.Recycler, n *big.Int) *big.Int {
	value, span := d.value.SetInt64(0), d.span.SetInt64(1)
	for {
		count := n.BitLen() - span.BitLen()
		if span.Lsh(span, uint(count)).Cmp(n) < 0 {
			span.Lsh(span, 1)
			count++
		}
		if value.Lsh(value, uint(count)).Or(value, d.bits(src, count)).Cmp(n) < 0 {
			return value
		}
		value.Sub(value, n)
		span.Sub(span, n)
	}
}

// bits returns an integer of count fair bits, the first at the top. So it does
// not depend on the size of a word.
func (d *Die) bits(src *random.Recycler, count int) *big.Int {
	d.words = memory.Resize(d.words, (count+bits.UintSize-1)/bits.UintSize)
	for i := len(d.words) - 1; i >= 0; i-- {
		d.words[i] = big.Word(src.Bits(count - i*bits.UintSize))
		count = i * bits.UintSize
	}
	return d.fresh.SetBits(d.words)
}
