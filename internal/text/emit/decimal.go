package emit

import (
	"strconv"
	"unsafe"
)

// maxDigits is the length of the longest number.
const maxDigits = len("-9223372036854775808")

// digits spells the numbers below 1e4. Any other is made of a head and a tail of them.
var digits struct {
	padded [1e4][4]byte // with leading zeros
	length [1e4]uint8   // without them
}

func init() {
	for v := range 100 {
		digits.padded[v] = [4]byte{'0', '0', byte('0' + v/10), byte('0' + v%10)}
		digits.length[v] = uint8(1 + bit(v >= 10))
	}
	for high := 1; high < 100; high++ {
		for low := range 100 {
			h, l := &digits.padded[high], &digits.padded[low]
			digits.padded[100*high+low] = [4]byte{h[2], h[3], l[2], l[3]}
			digits.length[100*high+low] = digits.length[high] + 2
		}
	}
}

// last writes the last digits of v < 1e4, so many as length.
func (c cursor) last(v, length uint) cursor {
	*(*[4]byte)(c.at) = *(*[4]byte)(unsafe.Add(unsafe.Pointer(&digits), 4*v-length+4))
	return cursor{unsafe.Add(c.at, length)}
}

// short writes v < 1e4.
func (c cursor) short(v uint) cursor {
	return c.last(v, uint(*(*uint8)(unsafe.Add(unsafe.Pointer(&digits.length), v))))
}

// split takes v < 1e8 apart. Its tail has four digits, or none if v is short. It
// does not branch on that, which may be as random as the values are.
func split(v uint32) (head uint, tail *[4]byte, length uint) {
	short := uint((int(v) - 1e4) >> 31) // all ones or none
	return uint(v/1e4) | uint(v)&short, &digits.padded[v%1e4], 4 + 4*short
}

// splitLong takes v >= 1e6 apart, into a head and then two and four digits.
func splitLong(v uint32) (head, middle, tail uint) {
	return uint(v / 1e6), uint(v/1e4 - v/1e6*100), uint(v % 1e4)
}

// number writes any v.
func (c cursor) number(v int64) cursor {
	switch {
	case uint64(v) < 1e8:
		head, tail, length := split(uint32(v))
		return c.short(head).put(tail, length)
	case v > 0:
		low := uint(v % 1e8)
		return c.number(v/1e8).last(low/1e4, 4).last(low%1e4, 4)
	}
	return cursor{unsafe.Add(c.at, len(strconv.AppendInt((*[maxDigits]byte)(c.at)[:0], v, 10)))}
}

// Int writes v in decimal.
func (w *Writer) Int(v int64) *Writer {
	if c := w.open(maxDigits + scribble); uint64(v) < 1e8 {
		head, tail, length := split(uint32(v))
		w.close(c.short(head).put(tail, length))
	} else {
		w.close(c.number(v))
	}
	return w
}

// Uint writes v in decimal.
func (w *Writer) Uint(v uint64) *Writer {
	w.keep(len(strconv.AppendUint(w.room(maxDigits)[:0], v, 10)))
	return w
}
