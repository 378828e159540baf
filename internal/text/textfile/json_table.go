package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Null stands for JSON's null in a [Table].
const Null = -1

// A Table is a JSON array of whole numbers or nulls, or an array of equally long
// such arrays. encoding/json would read null as 0, and allocate for each row.
// It takes at most 4 bytes for each byte of text.
type Table struct {
	Cells []int64
	Width int  // the length of the rows, or 0 for a flat array
	Found bool // whether the object had the field
}

// UnmarshalJSON implements [json.Unmarshaler]. The syntax is already checked.
func (t *Table) UnmarshalJSON(data []byte) error {
	*t = Table{Found: true}
	if len(data) > len("[]") { // room for all cells, since growing would take twice as much
		t.Cells = make([]int64, 0, min(bytes.Count(data, []byte(","))+1, len(data)/2))
	}
	nested := bytes.HasPrefix(bytes.TrimLeft(data[1:], " \t\n"), []byte("["))
	cellDepth, depth, rowStart := 1, 0, 0
	if nested {
		cellDepth = 2
	}
	for i := 0; i < len(data); i++ {
		switch data[i] {
		case ' ', '\t', '\n', ',':
		case '[':
			if depth, rowStart = depth+1, len(t.Cells); depth > cellDepth {
				return errShape
			}
		case ']':
			if depth--; nested && depth == 1 {
				if err := t.endRow(len(t.Cells) - rowStart); err != nil {
					return err
				}
			}
		default:
			if depth != cellDepth {
				return errShape
			}
			length := bytes.IndexAny(data[i:], " \t\n,]")
			if err := t.addCell(string(data[i : i+length])); err != nil {
				return err
			}
			i += length - 1
		}
	}
	return nil
}

var errShape = errors.New("expected an array of numbers, or an array of such arrays")

func (t *Table) addCell(text string) error {
	v, err := strconv.ParseUint(text, 10, 63)
	switch {
	case text == "null":
		t.Cells = append(t.Cells, Null)
	case err != nil:
		return fmt.Errorf("%.30s is not a whole number from 0 to 2^63-1 in plain digits", strings.Clone(text)) // so that text stays off the heap
	default:
		t.Cells = append(t.Cells, int64(v))
	}
	return nil
}

func (t *Table) endRow(length int) error {
	switch {
	case length == 0:
		return errors.New("a row is empty")
	case t.Width != 0 && length != t.Width:
		return fmt.Errorf("a row has %d entries, but the first has %d", length, t.Width)
	}
	t.Width = length
	return nil
}
