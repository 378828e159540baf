package experiment

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"math"
	"strconv"
	"strings"
)

// A row holds the cells of a line, in the order of the pool's columns.
type row struct {
	parameters [][]byte
	newSize    bool // whether they differ from those of the row before
	sample     uint64
	hugeSample bool // a rank in a list may pass 2^64
	values     []int64
}

// scan reads a line that is just as randgen writes it, and reports whether it was.
// encoding/json and encoding/csv take many times longer, and read all other lines.
func (r *row) scan(line []byte, c *columns) bool {
	for i, place := range c.places {
		glue := c.glue[i]
		if len(line) < len(glue) || string(line[:len(glue)]) != glue {
			return false
		}
		line = line[len(glue):]
		length, value := 0, uint64(0)
		if place < len(r.parameters) { // a new size is rare
			if length = len(r.parameters[place]); length == 0 || !bytes.HasPrefix(line, r.parameters[place]) {
				return false
			}
			line = line[length:]
			continue
		}
		for ; length < len(line) && line[length]-'0' <= 9; length++ {
			value = 10*value + uint64(line[length]-'0')
		}
		if line = line[length:]; length == 0 || length > 19 || value > math.MaxInt64 {
			return false
		}
		if place -= len(r.parameters); place == 0 {
			r.sample, r.hugeSample = value, false
		} else {
			r.values[place-1] = int64(value)
		}
	}
	return string(line) == c.glue[len(c.places)]
}

// set takes the cells of any line.
func (r *row) set(cells []string, c *columns) error {
	if len(cells) != len(c.places) {
		return invalid("the header has %d cells, and this row %d; the file is truncated, or has other measures", len(c.places), len(cells))
	}
	for i, cell := range cells {
		place := c.places[i] - len(r.parameters)
		if place < 0 {
			parameter := &r.parameters[c.places[i]]
			r.newSize, *parameter = r.newSize || string(*parameter) != cell || cell == "", []byte(cell)
			continue
		}
		value, err := strconv.ParseUint(strings.TrimSuffix(cell, ".0"), 10, 64)
		switch {
		case place == 0 && (err == nil || errors.Is(err, strconv.ErrRange) && strings.Trim(cell, "0123456789") == ""):
			r.sample, r.hugeSample = value, err != nil
		case err != nil || value > math.MaxInt64:
			return invalid("%s is %.40q, and not a whole number from 0 to 2^63-1", c.names[i], cell)
		default:
			r.values[place-1] = int64(value)
		}
	}
	return nil
}

func splitCSV(line []byte, separator byte) ([]string, error) {
	reader := csv.NewReader(bytes.NewReader(line))
	reader.Comma, reader.TrimLeadingSpace = rune(separator), separator != '\t'
	cells, err := reader.Read()
	if err != nil {
		return nil, invalid("the quotes of this line do not match")
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells, nil
}

// splitJSON returns the names and values of an object, in their order.
func splitJSON(line []byte) (names, cells []string, err error) {
	if !json.Valid(line) {
		return nil, nil, invalid("this is not a whole object of JSON; the file is truncated, or has not a row on each line")
	}
	decoder := json.NewDecoder(bytes.NewReader(line))
	for _, err = decoder.Token(); err == nil && decoder.More(); {
		var name json.Token
		var cell json.RawMessage
		if name, err = decoder.Token(); err == nil {
			err = decoder.Decode(&cell)
			names, cells = append(names, name.(string)), append(cells, string(cell))
		}
	}
	return names, cells, err
}
