package emit

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Rows writes cells as JSON arrays of the given width, with commas between them.
// A negative cell is null.
func Rows(w *Writer, cells []int32, width int) {
	InRows(w.Byte('['), cells, width, 0)
	w.Byte(']')
}

// InRows writes a part of what [Rows] puts between its first and its last bracket,
// given the number of cells before that part.
func InRows(w *Writer, cells []int32, width int, before int64) {
	if before == 0 && len(cells) > 0 {
		w.keep(putCell(w.room(maxDigits), cells[0]))
		cells, before = cells[1:], 1
	}
	for chunk := range slices.Chunk(cells, chunkLength) {
		dst, left, all := w.room(len(chunk)*(maxDigits+3)), int(int64(width)-1-(before-1)%int64(width)), int32(0)
		for _, cell := range chunk {
			all |= cell
		}
		if uint32(all) < 1e4 {
			w.keep(putSmallRows(dst, chunk, width, left))
		} else {
			w.keep(putRows(dst, chunk, width, left))
		}
		before += int64(len(chunk))
	}
}

func putCell(dst []byte, cell int32) int {
	if cell < 0 {
		return copy(dst, "null")
	}
	return putDecimal(dst, int64(cell))
}

// separator returns what comes before a cell, as a little-endian word and a length,
// given how many cells its row had left. It also returns how many the row has after it.
func separator(width, left int) (text uint32, length, stillLeft int) {
	if left == 0 {
		return ']' | ','<<8 | '['<<16, 3, width - 1
	}
	return ',', 1, left - 1
}

func putRows(dst []byte, cells []int32, width, left int) (length int) {
	for _, cell := range cells {
		text, size, stillLeft := separator(width, left)
		binary.LittleEndian.PutUint32(dst[length:], text)
		if length, left = length+size, stillLeft; uint32(cell) < 1e8 {
			length += putShort(dst[length:], uint32(cell))
		} else {
			length += putCell(dst[length:], cell)
		}
	}
	return length
}

// putSmallRows is putRows for cells of up to four digits, in one store for each.
func putSmallRows(dst []byte, cells []int32, width, left int) (length int) {
	for _, cell := range cells {
		text, size, stillLeft := separator(width, left)
		zeros := bits.TrailingZeros32(quads[cell]|1<<24) & 24
		binary.LittleEndian.PutUint64(dst[length:length+8], uint64(text)|uint64((quads[cell]|0x30303030)>>zeros)<<(8*size&31))
		length, left = length+size+4-zeros>>3, stillLeft
	}
	return length
}

// Indices writes the places of the set flags, with commas between them.
func Indices(w *Writer, flags []bool) {
	first := slices.Index(flags, true)
	if first < 0 {
		return
	}
	w.Int(int64(first))
	var offsets [chunkLength]int32
	for start := first + 1; start < len(flags); start += chunkLength {
		count := 0
		for i, flag := range flags[start:min(start+chunkLength, len(flags))] {
			offsets[count] = int32(i) // overwritten unless the flag is set
			count += bit(flag)
		}
		w.keep(putList(w.room(count*(maxDigits+1)), offsets[:count], int64(start), ','))
	}
}

// bit compiles to a move, where a branch would be mispredicted half of the time.
func bit(flag bool) int {
	if flag {
		return 1
	}
	return 0
}
