package json

import (
	"encoding/json"
	"strings"

	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// Read reads each automaton of the source.
func Read(s *model.Source) error {
	if !HasNFA(s.Text) {
		if err := s.Need(tableBytes(largestObject(s.Text))); err != nil {
			return err
		}
		return textfile.EachObject(s.Text, func(o object) error { return o.read(s) })
	}
	if err := s.Need(2 * float64(len(largestObject(s.Text)))); err != nil {
		return err
	}
	return textfile.EachObject(s.Text, func(o wholeObject) error {
		if text := string(o); !hasField(text, "transitions") {
			return readNFA(s, value(text))
		}
		if err := s.Need(tableBytes(string(o))); err != nil {
			return err
		}
		var table object
		if err := json.Unmarshal([]byte(o), &table); err != nil {
			return model.Errorf(0, "%w", err)
		}
		return table.read(s)
	})
}

// HasNFA reports whether an automaton in the text lists edges in place of a table.
func HasNFA(text string) bool {
	if !hasField(text, "edges") {
		return false
	}
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "{") && line != "\n" { // objects span lines
			return !hasField(text, "transitions") || strings.Contains(text, `"nfa"`)
		}
		if hasField(line, "edges") && !hasField(line, "transitions") {
			return true
		}
	}
	return false
}

// largestObject returns the longest line if each object is on one, and else all.
func largestObject(text string) (largest string) {
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "{") && line != "\n" {
			return text
		}
		if len(line) > len(largest) {
			largest = line
		}
	}
	return largest
}

// tableBytes covers decoding an object with tables. A number takes 12 bytes in a
// table, and 38 where a name should stand.
func tableBytes(text string) float64 {
	const perByte, perNumber, perQuote = 2, 38, 24
	return perByte*float64(len(text)) + perNumber*float64(strings.Count(text, ",")) + perQuote*float64(strings.Count(text, `"`))
}

// A wholeObject keeps the text of one.
type wholeObject string

func (o *wholeObject) UnmarshalJSON(data []byte) error {
	*o = wholeObject(data)
	return nil
}
