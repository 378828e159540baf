package emit

import "unsafe"

// A cursor is a place in the room of a Writer. It checks no bounds, which would take
// a third of the time. Each method writes there, and returns the place after its text.
// It may also scribble on what follows, which the next one overwrites.
type cursor struct{ at unsafe.Pointer }

// scribble is the most that is written beyond a text.
const scribble = 64

// open returns a cursor with room for size bytes, which must include the scribble.
// The caller writes there and calls close.
func (w *Writer) open(size int) cursor {
	if cap(w.buf)-len(w.buf) < size {
		w.makeRoom(size)
	}
	return cursor{unsafe.Add(unsafe.Pointer(unsafe.SliceData(w.buf)), len(w.buf))}
}

func (w *Writer) close(c cursor) {
	w.buf = w.buf[:uintptr(c.at)-uintptr(unsafe.Pointer(unsafe.SliceData(w.buf)))]
}

// put writes so many of four bytes, in one store.
func (c cursor) put(text *[4]byte, length uint) cursor {
	*(*[4]byte)(c.at) = *text
	return cursor{unsafe.Add(c.at, length)}
}

// putLong is put for sixteen bytes.
func (c cursor) putLong(text *[16]byte, length uint) cursor {
	*(*[16]byte)(c.at) = *text
	return cursor{unsafe.Add(c.at, length)}
}

func (c cursor) byte(b byte) cursor {
	*(*byte)(c.at) = b
	return cursor{unsafe.Add(c.at, 1)}
}
