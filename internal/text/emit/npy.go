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
	if base == 0 && !cpu.IsBigEndian {
		_, _ = w.Write(bytesOf(values)) // kept in w
		return
	}
	var sums [chunkLength]V
	for chunk := range slices.Chunk(values, len(sums)) {
		for i, v := range chunk {
			sums[i] = v + base
		}
		data := bytesOf(sums[:len(chunk)])
		if cpu.IsBigEndian {
			for value := range slices.Chunk(data, int(unsafe.Sizeof(base))) {
				slices.Reverse(value)
			}
		}
		w.keep(copy(w.room(len(data)), data))
	}
}

func bytesOf[V Integer](values []V) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(V(0))))
}
