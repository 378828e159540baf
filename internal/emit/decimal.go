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

// Rows writes cells as JSON arrays of the given width, with commas between them.
// A negative cell is null.
func Rows(w *Writer, cells []int32, width int) {
	w.Byte('[')
	InRows(w, cells, width, 0)
	w.Byte(']')
}

// InRows writes a part of what [Rows] puts between its first and its last bracket,
// given the number of cells before that part.
func InRows(w *Writer, cells []int32, width int, before int64) {
	column := int((before-1)%int64(width)) + 1
	if before == 0 {
		column = 0
	}
	for chunk := range slices.Chunk(cells, chunkLength) {
		dst, length := w.room(len(chunk)*(maxDigits+3)), 0
		for _, cell := range chunk {
			if column == width {
				length, column = length+copy(dst[length:length+3], "],["), 0
			} else if column > 0 {
				dst[length] = ','
				length++
			}
			switch column++; {
			case cell < 0:
				length += copy(dst[length:], "null")
			case cell < 1e8:
				length += putShort(dst[length:], uint32(cell))
			default:
				length += putDecimal(dst[length:], int64(cell))
			}
		}
		w.keep(length)
	}
}

// Indices writes the places of the set flags, with commas between them.
func Indices(w *Writer, flags []bool) {
	first := slices.Index(flags, true)
	if first < 0 {
		return
	}
	place := int64(first)
	w.Int(place)
	for chunk := range slices.Chunk(flags[first+1:], chunkLength) {
		dst, length := w.room(len(chunk)*(maxDigits+1)), 0
		for _, flag := range chunk { // every place is written, and those not set are overwritten
			dst[length], place = ',', place+1
			length += (1 + putDecimal(dst[length+1:], place)) * bit(flag)
		}
		w.keep(length)
	}
}

// bit compiles to a move, where a branch would be mispredicted half of the time.
func bit(flag bool) int {
	if flag {
		return 1
	}
	return 0
}
