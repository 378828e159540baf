package count

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
)

// A natural is a number in blocks of words, the least significant first. It is here for
// [natural.mulAdd], which takes math/big two passes and twice the time.
type natural [][4]uint64

// mulAdd returns z*factor + x, in the memory of z.
func (z natural) mulAdd(factor uint64, x natural) natural {
	for len(z) < len(x) {
		z = append(z, [4]uint64{})
	}
	var carry, c uint64
	var zeros [4]uint64
	for i := range z {
		a, b := &z[i], &zeros
		if i < len(x) {
			b = &x[i]
		}
		// Each run of additions compiles to one chain of carries.
		h0, l0 := bits.Mul64(a[0], factor)
		h1, l1 := bits.Mul64(a[1], factor)
		h2, l2 := bits.Mul64(a[2], factor)
		h3, l3 := bits.Mul64(a[3], factor)
		l0, c = bits.Add64(l0, carry, 0)
		l1, c = bits.Add64(l1, h0, c)
		l2, c = bits.Add64(l2, h1, c)
		l3, c = bits.Add64(l3, h2, c)
		h3, _ = bits.Add64(h3, 0, c)
		a[0], c = bits.Add64(l0, b[0], 0)
		a[1], c = bits.Add64(l1, b[1], c)
		a[2], c = bits.Add64(l2, b[2], c)
		a[3], c = bits.Add64(l3, b[3], c)
		carry, _ = bits.Add64(h3, 0, c)
	}
	if carry > 0 {
		z = append(z, [4]uint64{carry})
	}
	return z
}

func (z natural) big() *big.Int {
	bytes := make([]byte, 0, 32*len(z))
	for _, block := range slices.Backward(z) {
		for _, word := range slices.Backward(block[:]) {
			bytes = binary.BigEndian.AppendUint64(bytes, word)
		}
	}
	return new(big.Int).SetBytes(bytes)
}
