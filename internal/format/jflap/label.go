package jflap

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/randgen-go/randgen/internal/format/model"
)

// A reading is what a label stands for.
type reading struct {
	text    string
	isWord  bool // its characters are read one after another
	isRange bool // as [0-9]: any character from the second to the fourth
}

// readings takes a label of several characters for one letter, as that is how
// tokens are written. But in an acceptor, one that is spelled with labels of one
// character is a word.
func (m *machine) readings() []reading {
	single := map[rune]bool{}
	for _, label := range m.labels.List {
		if r, width := utf8.DecodeRuneInString(label); width == len(label) {
			single[r] = true
		}
	}
	readings := make([]reading, len(m.labels.List))
	for i, label := range m.labels.List {
		readings[i].text = label
		if m.Kind == model.Acceptor && utf8.RuneCountInString(label) > 1 {
			readings[i].isRange = !m.version8 && strings.Contains(label, "[")
			readings[i].isWord = !strings.ContainsFunc(label, func(r rune) bool { return !single[r] })
		}
	}
	return readings
}

// add adds the transitions of an edge. A word gets new states between its
// letters, which within holds by their source and letter.
func (m *machine) add(e model.Edge, r reading, within map[[2]int32]int32) {
	switch {
	case r.text == "":
		e.Letter = model.Epsilon
		m.Add(e)
	case r.isRange:
		ends := []rune(r.text)
		if len(ends) != 5 || !slices.Equal(ends, []rune{'[', ends[1], '-', ends[3], ']'}) || ends[1] > ends[3] {
			m.Failf(int(e.Line), "JFLAP reads a bracket as a range such as [0-9], which %.40q is not", r.text)
			return
		}
		for c := ends[1]; c <= ends[3] && m.Err() == nil; c++ {
			e.Letter = m.Letter(string(c))
			m.Add(e)
		}
	case r.isWord:
		target, name := e.To, m.Name(e.From)
		for i, c := range r.text {
			if e.Letter, e.To = m.Letter(string(c)), target; i+utf8.RuneLen(c) < len(r.text) {
				e.To = m.stateWithin(e, fmt.Sprintf("%s.%d", name, i+1), within)
			}
			if m.Add(e); m.Err() != nil {
				return
			}
			e.From = e.To
		}
	default:
		e.Letter = m.Letter(r.text)
		m.Add(e)
	}
}

func (m *machine) stateWithin(e model.Edge, name string, within map[[2]int32]int32) int32 {
	key := [2]int32{e.From, e.Letter}
	if _, known := within[key]; !known {
		within[key] = m.State(fmt.Sprint("\x00", len(within))) // no id in XML has a zero byte
		m.SetName(within[key], name)
	}
	return within[key]
}
