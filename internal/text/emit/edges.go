package emit

import (
	"slices"
	"strconv"
)

// Edges writes a part of a table of the given width, given the number of cells before
// that part. Each cell that is not negative gets a line: its row, itself, and its
// column counted from 1, with tabs between them.
func Edges(w *Writer, cells []int32, width int, before int64) {
	const longestLine = 3 * len("2147483647\t")
	e := edges{width: uint(width), column: uint(before % int64(width))}
	e.row.set(before / int64(width))
	for chunk := range slices.Chunk(cells, chunkLength) {
		w.close(e.put(w.open(len(chunk)*longestLine+scribble), chunk))
	}
}

// edges keeps the place of the next cell.
type edges struct {
	row           counter
	column, width uint
}

func (e *edges) put(c cursor, cells []int32) cursor {
	short, medium := uint32(1e4), uint32(1e8) // as in putRows
	column, unit := e.column, e.row.unit
	for _, cell := range cells {
		if column++; cell >= 0 {
			c = c.putLong(&e.row.tens, e.row.length).byte(unit).byte('\t')
			switch v := uint32(cell); {
			case v < short:
				c = c.short(uint(v))
			case v < medium:
				head, tail, length := split(v)
				c, short = c.short(head).put(tail, length), 0
			default:
				head, middle, tail := splitLong(v)
				c, short, medium = c.short(head).last(middle, 2).last(tail, 4), 0, 1e6
			}
			if c = c.byte('\t'); column < 1e4 {
				c = c.short(column).byte('\n')
			} else {
				c = c.number(int64(column)).byte('\n')
			}
		}
		if column == e.width {
			if column, unit = 0, unit+1; unit > '9' {
				unit = '0'
				e.row.carry()
			}
		}
	}
	e.column, e.row.unit = column, unit
	return c
}

// A counter is a number that is counted up as text. Its last digit stands apart,
// because a load of all digits would wait long for the store of one.
type counter struct {
	tens   [16]byte
	length uint // of tens
	unit   byte
}

func (n *counter) set(v int64) {
	n.length = uint(len(strconv.AppendInt(n.tens[:0], v, 10)) - 1)
	n.unit = n.tens[n.length]
}

// carry adds one to the tens.
func (n *counter) carry() {
	for i := int(n.length) - 1; i >= 0; i-- {
		if n.tens[i]++; n.tens[i] <= '9' {
			return
		}
		n.tens[i] = '0'
	}
	n.tens[n.length] = '0'
	n.tens[0], n.length = '1', n.length+1
}
