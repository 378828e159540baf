package textfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// EachObject decodes a run of JSON objects, one to a line or spread over many,
// and passes each to use. Errors get the line on which the object starts.
func EachObject[Object any](text string, use func(Object) error) error {
	decoder := json.NewDecoder(strings.NewReader(text))
	for line, counted := 1, 0; ; {
		start := len(text) - len(strings.TrimLeft(text[decoder.InputOffset():], " \t\n"))
		if start == len(text) {
			return nil
		}
		line, counted = line+strings.Count(text[counted:start], "\n"), start
		if text[start] != '{' {
			first, _, _ := strings.Cut(text[start:], "\n")
			return Errorf(line, "expected a JSON object, found %.30q", first)
		}
		var object Object
		if err := decoder.Decode(&object); err != nil {
			return explain(err, text[start:], line)
		}
		if err := use(object); err != nil {
			return At(line, err)
		}
	}
}

// explain rewords an error in the object that starts text, on the given line.
func explain(err error, text string, line int) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return Errorf(line, "the JSON object is cut short")
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return Errorf(line, "field %q cannot hold this %s", mismatch.Field, mismatch.Value)
	}
	// A Decoder's offsets skip the blanks between values; Unmarshal's are exact.
	if _, ok := errors.AsType[*json.SyntaxError](err); ok {
		if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), &struct{}{})); ok {
			line += strings.Count(text[:max(syntax.Offset-1, 0)], "\n")
		}
	}
	return Errorf(line, "%w", err)
}

// Null stands for JSON's null in a [Table].
const Null = -1

// A Table is a JSON array of whole numbers or nulls, or an array of equally long
// such arrays. encoding/json would read null as 0, and allocate for each row.
type Table struct {
	Cells []int64
	Width int  // the length of the rows, or 0 for a flat array
	Found bool // whether the object had the field
}

// UnmarshalJSON implements [json.Unmarshaler]. The syntax is already checked.
func (t *Table) UnmarshalJSON(data []byte) error {
	*t = Table{Found: true}
	text := string(data)
	nested := strings.HasPrefix(strings.TrimLeft(text[1:], " \t\n"), "[")
	cellDepth, depth, rowStart := 1, 0, 0
	if nested {
		cellDepth = 2
	}
	for i := 0; i < len(text); i++ {
		switch text[i] {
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
			length := strings.IndexAny(text[i:], " \t\n,]")
			if err := t.addCell(text[i : i+length]); err != nil {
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
		return fmt.Errorf("%.30s is not a whole number from 0 to 2^63-1 in plain digits", text)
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
