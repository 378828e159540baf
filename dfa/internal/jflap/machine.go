package jflap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa/internal/model"
)

// A machine gives the states and transitions of a file the meaning that JFLAP does.
type machine struct {
	*model.Builder
	typed, version8 bool

	declared []bool       // for each state
	labels   model.Names  // what the transitions read
	edges    []model.Edge // with the index of a label for their letter
}

func newMachine(s *model.Source) *machine {
	m := &machine{Builder: model.NewBuilder(s)}
	m.Numbering = []string{"q"}
	return m
}

var (
	kinds  = map[string]model.Kind{"fa": model.Acceptor, "fsa": model.Acceptor, "mealy": model.Mealy, "moore": model.Moore}
	others = map[string]string{
		"pda": "a pushdown automaton", "turing": "a Turing machine", "turingbb": "a Turing machine", "block_tm": "a Turing machine",
		"grammar": "a grammar", "re": "a regular expression", "regex": "a regular expression", "lsystem": "an L-system",
	}
)

func (m *machine) setType(line int, name string, version8 bool) {
	kind, known := kinds[name]
	switch {
	case others[name] != "":
		m.Failf(line, "the file holds %s, not a finite automaton", others[name])
	case !known || version8 && kind != model.Acceptor:
		m.Failf(line, "the type is %.40q; JFLAP 7's fa, mealy and moore are read, and JFLAP 8's fsa", name)
	case m.typed:
		m.Failf(line, "the type is given twice")
	}
	m.Kind, m.typed, m.version8 = kind, true, version8
}

func (m *machine) state(line int, id string) int32 {
	if !m.typed {
		m.Failf(line, "<type> must come before the states and transitions")
	}
	state := m.State(id)
	if int(state) == len(m.declared) {
		m.declared = append(m.declared, false)
	}
	return state
}

func (m *machine) addState(line int, r record) {
	state := m.state(line, r.id)
	switch {
	case m.Err() != nil:
		return
	case r.id == "":
		m.Failf(line, "a state has no id")
	case m.declared[state] && !m.version8: // which lists the start and final states again
		m.Failf(line, "two states have the id %.40q", r.id)
	}
	m.declared[state] = true
	if m.SetName(state, cmp.Or(r.name, "q"+r.id)); r.initial {
		m.SetInitial(line, state)
	}
	if r.final {
		m.SetAccepting(state, true)
	}
	if m.Kind == model.Moore {
		m.SetOutput(state, r.output)
	}
}

func (m *machine) declareLetter(name string) {
	if name != "" {
		m.Letter(name)
	}
}

func (m *machine) addTransition(line int, r record) {
	if r.from == "" || r.to == "" {
		m.Failf(line, "a transition needs <from> and <to>")
	}
	e := model.Edge{From: m.state(line, r.from), To: m.state(line, r.to), Line: int32(line)}
	if m.Kind == model.Mealy {
		e.Output = m.Output(r.output)
	}
	label, err := m.labels.Add(m.Source, r.read)
	e.Letter = label
	m.edges = append(m.edges, e)
	m.Fail(cmp.Or(err, m.Keep(50)))
}

func (m *machine) finish() error {
	if !m.typed {
		return fmt.Errorf("%w: <structure> has no <type>", randgen.ErrInvalid)
	}
	readings, within := m.readings(), map[[2]int32]int32{}
	for _, e := range m.edges {
		for _, state := range []int32{e.From, e.To} {
			if m.Err() == nil && !m.declared[state] {
				m.Failf(int(e.Line), "a transition names the id %.40q, which no state has", m.ID(state))
			}
		}
		if m.Err() != nil {
			break
		}
		m.add(e, readings[e.Letter], within)
	}
	return m.Finish("in JFLAP, right-click a state and choose Initial")
}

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
		m.Epsilon(int(e.Line), e.From)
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
