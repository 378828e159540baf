package emit

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"unsafe"

	"golang.org/x/sys/cpu"
)

// NPYHeader begins a NumPy array (format 1.0) of little-endian V, in row order.
// The shape has two dimensions or more.
func NPYHeader[V Integer](w *Writer, shape ...int64) {
	const (
		magic     = "\x93NUMPY\x01\x00"
		alignment = 64
	)
	dimensions := strings.Join(strings.Fields(strings.Trim(fmt.Sprint(shape), "[]")), ", ")
	header := fmt.Sprintf("{'descr': '<i%d', 'fortran_order': False, 'shape': (%s), }", binary.Size(V(0)), dimensions)
	header += strings.Repeat(" ", alignment-1-(len(magic)+2+len(header))%alignment) + "\n"
	w.Text(magic).Byte(byte(len(header))).Byte(byte(len(header) >> 8)).Text(header)
}

// Binary writes each value plus base, little-endian.
func Binary[V Integer](w *Writer, values []V, base V) {
	size := binary.Size(base)
	for chunk := range slices.Chunk(values, 4*chunkLength) {
		dst := w.room(size * len(chunk))
		switch {
		case base == 0 && !cpu.IsBigEndian:
			copy(dst, unsafe.Slice((*byte)(unsafe.Pointer(&chunk[0])), size*len(chunk)))
		case size == 4:
			for i, v := range chunk {
				binary.LittleEndian.PutUint32(dst[4*i:], uint32(v+base))
			}
		default:
			for i, v := range chunk {
				binary.LittleEndian.PutUint64(dst[8*i:], uint64(v+base))
			}
		}
		w.keep(size * len(chunk))
	}
}
