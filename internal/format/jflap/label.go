package jflap

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/randgen-go/randgen/internal/format/model"
)

// A reading is what a label stands for: a transition for each of its words, which
// are lists of letters. That of an epsilon edge is empty.
type reading [][]string

// A dialect says what the labels of one file mean. JFLAP runs a label as a word of
// characters, but this module writes a letter with a long name in the same way.
type dialect struct {
	*machine
	isOurs      bool            // the file is as our writer leaves it
	mayBeTokens bool            // no label begins with another, so our writer could have had them as letters
	whole       map[string]bool // letters that the file or the caller lists
	epsilons    []string
}

func (m *machine) newDialect() dialect {
	d := dialect{machine: m, whole: map[string]bool{}}
	for _, letter := range slices.Concat(m.Letters(), m.Labels) {
		d.whole[letter] = true
	}
	var pieces []string
	for _, label := range m.labels.List {
		pieces = append(pieces, m.split(label)...)
	}
	pieces = slices.DeleteFunc(pieces, func(piece string) bool { return piece == "" || d.whole[piece] })
	d.mayBeTokens = findPrefix(pieces) == nil
	if d.isOurs = d.mayBeTokens && m.isOnOurGrid(); !d.isOurs {
		d.epsilons = m.Epsilons(pieces, m.Kind != model.Acceptor) // with outputs, a doubtful one is a letter
	}
	return d
}

// split returns the parts of a label between the caller's separators.
func (m *machine) split(label string) []string {
	if m.Split == "" || label == m.Split || !strings.Contains(label, m.Split) {
		return []string{label}
	}
	if m.Fail(m.Keep(64 * float64(strings.Count(label, m.Split)))); m.Err() != nil {
		return nil
	}
	pieces := strings.Split(label, m.Split)
	for i := range pieces {
		pieces[i] = strings.TrimSpace(pieces[i])
	}
	return pieces
}

// read is given the line on which a label first stands.
func (d dialect) read(line int, label string) (r reading) {
	for _, piece := range d.split(label) {
		mayBeEpsilon := model.IsEpsilon(piece) && !d.KindGiven && !d.whole[piece] && !d.Symbols
		switch {
		case piece == "" && label != "":
			d.Failf(line, "the label %.40q has an empty part; write ε there, or drop the stray %q", label, d.Split)
		case piece == "":
			r = append(r, nil)
		case slices.Contains(d.epsilons, piece):
			d.Warnf(line, "%q is read as epsilon, though JFLAP takes only an empty label for that; --kind dfa reads it as JFLAP does", piece)
			r = append(r, nil)
		case mayBeEpsilon && d.isOurs:
			d.Warnf(line, "%q is read as a letter, as the file is laid out like randgen's own; for epsilon, leave the label empty", piece)
			r = append(r, []string{piece})
		case mayBeEpsilon && d.Kind != model.Acceptor:
			d.Warnf(line, "%q is read as a letter, as JFLAP runs it; a machine with outputs has no epsilon edge", piece)
			r = append(r, []string{piece})
		case utf8.RuneCountInString(piece) == 1 || d.whole[piece] || d.Symbols:
			r = append(r, []string{piece})
		case d.Kind == model.Acceptor && !d.version8 && strings.Contains(piece, "["):
			r = append(r, d.readRange(line, piece)...)
		default:
			r = append(r, d.readLong(line, piece))
		}
	}
	return r
}

func (d dialect) readRange(line int, text string) (r reading) {
	ends := []rune(text)
	if len(ends) != 5 || !slices.Equal(ends, []rune{'[', ends[1], '-', ends[3], ']'}) || ends[1] > ends[3] {
		d.Failf(line, "JFLAP reads a bracket as a range such as [0-9], which %.40q is not", text)
		return nil
	}
	d.Fail(d.Keep(48 * float64(ends[3]-ends[1])))
	for c := ends[1]; c <= ends[3] && d.Err() == nil; c++ {
		if utf8.ValidRune(c) {
			r = append(r, []string{string(c)})
		}
	}
	return r
}

// readLong takes several characters. In a machine with outputs they are one step.
func (d dialect) readLong(line int, text string) (word []string) {
	separator := model.ListSeparator(text)
	switch fields := strings.Fields(text); {
	case d.version8 && len(fields) > 1 && !slices.ContainsFunc(fields, func(field string) bool { return !d.whole[field] }):
		return fields
	case (d.Kind != model.Acceptor || d.isOurs) && separator != "":
		d.Warnf(line, "%.40q is read as one letter; for several, give --split %q", text, separator)
		return []string{text}
	case d.Kind != model.Acceptor:
		return []string{text}
	case d.isOurs:
		d.Warnf(line, "%.40q is read as one letter, as the file is laid out like randgen's own, but JFLAP runs it as a word; --symbols confirms the letter", text)
		return []string{text}
	case separator != "":
		d.Warnf(line, "%.40q is read as one word, as JFLAP runs it; for several transitions, give --split %q", text, separator)
	case strings.ContainsAny(text, " \t\n,|+*()") || strings.Contains(text, "..") || len(text) == 3 && text[1] == '-':
		d.Warnf(line, "each character of %.40q is read as a letter, blanks and signs too, as JFLAP runs it; a label is no pattern, but may be a range such as [0-9]", text)
	case d.mayBeTokens:
		d.Warnf(line, "%.40q is read as a word of %d letters, as JFLAP runs it; --symbols reads each label as one letter", text, utf8.RuneCountInString(text))
	}
	if d.Fail(d.Keep(16 * float64(len(text)))); d.Err() != nil {
		return nil
	}
	return strings.Split(text, "")
}

// add adds the transitions of an edge that reads a word. That gets new states
// between its letters, which it shares with the words that begin alike.
func (m *machine) add(e model.Edge, word []string) {
	if len(word) == 0 {
		e.Letter = model.Epsilon
		m.Add(e)
	}
	source, target := e.From, e.To
	for i := 0; i < len(word) && m.Err() == nil; i++ {
		if e.Letter, e.To = m.Letter(word[i]), target; i+1 < len(word) {
			e.To = m.stateWithin(e, source, word[:i+1])
		}
		m.Add(e)
		e.From = e.To
	}
}

func (m *machine) stateWithin(e model.Edge, source int32, prefix []string) int32 {
	key := [2]int32{e.From, e.Letter}
	if _, known := m.within[key]; !known {
		m.within[key] = m.State(fmt.Sprint("\x00", len(m.within))) // no id in XML has a zero byte
		m.SetName(m.within[key], fmt.Sprintf("%s.%d", m.Name(source), len(prefix)))
		m.Fail(m.Keep(32))
	}
	return m.within[key]
}
