package emit

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strconv"
)

// An Integer is a type that samples come in.
type Integer interface{ int32 | int64 }

// maxDigits is the room that putDecimal needs.
const maxDigits = 24

// quads[v] holds the four decimal digits of v, a byte each, the first lowest.
var quads = func() (table [10000]uint32) {
	for v := range uint32(len(table)) {
		table[v] = v/1000 | v/100%10<<8 | v/10%10<<16 | v%10<<24
	}
	return table
}()

// putDecimal writes v and returns its length. Up to eight digits, it does not
// branch on the length, which is as random as the values are.
func putDecimal(dst []byte, v int64) int {
	switch {
	case uint64(v) < 1e8:
		return putShort(dst, uint32(v))
	case uint64(v) < 1e16:
		length, low := putShort(dst, uint32(v/1e8)), uint32(v%1e8)
		binary.LittleEndian.PutUint64(dst[length:], uint64(quads[low/1e4])|uint64(quads[low%1e4])<<32|0x3030303030303030)
		return length + 8
	}
	return len(strconv.AppendInt(dst[:0], v, 10))
}

// putShort is putDecimal for v < 1e8.
func putShort(dst []byte, v uint32) int {
	digits := uint64(quads[v/1e4]) | uint64(quads[v%1e4])<<32
	zeros := bits.TrailingZeros64(digits|1<<56) & 56
	binary.LittleEndian.PutUint64(dst, (digits|0x3030303030303030)>>zeros)
	return 8 - zeros>>3
}

// Int writes v in decimal.
func (w *Writer) Int(v int64) *Writer {
	w.keep(putDecimal(w.room(maxDigits), v))
	return w
}

// Uint writes v in decimal.
func (w *Writer) Uint(v uint64) *Writer {
	w.keep(len(strconv.AppendUint(w.room(maxDigits)[:0], v, 10)))
	return w
}

// chunkLength is how many values are formatted between two checks for room.
const chunkLength = 256

// Join writes each value plus base, with sep between them.
func Join[V Integer](w *Writer, values []V, base int64, sep byte) {
	if len(values) > 0 {
		Continue(w.Int(int64(values[0])+base), values[1:], base, sep)
	}
}

// Continue writes each value plus base, with sep before each.
func Continue[V Integer](w *Writer, values []V, base int64, sep byte) {
	for chunk := range slices.Chunk(values, chunkLength) {
		w.keep(putList(w.room(len(chunk)*(maxDigits+1)), chunk, base, sep))
	}
}

func putList[V Integer](dst []byte, values []V, base int64, sep byte) (length int) {
	for _, value := range values {
		dst[length] = sep
		if v := int64(value) + base; uint64(v) < 1e8 {
			length += 1 + putShort(dst[length+1:], uint32(v))
		} else {
			length += 1 + putDecimal(dst[length+1:], v)
		}
	}
	return length
}
