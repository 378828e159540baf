package fado

import (
	"strings"

	"github.com/randgen-go/randgen/internal/format/model"
	"github.com/randgen-go/randgen/internal/text/textfile"
)

// A reader reads one automaton.
type reader struct {
	*model.Builder
	header     string // what follows @DFA or @NFA
	headerLine int
	isDFA      bool
	declared   int   // how many letters it lists
	first      int32 // the state that begins the first line after it, or None
}

// Read reads each automaton of the source.
func Read(s *model.Source) error {
	var r *reader
	for number, line := range textfile.Lines(s.Text) {
		line, comment, _ := strings.Cut(line, "#")
		switch line = strings.TrimSpace(line); {
		case line == "":
		case line[0] == '@':
			if r != nil {
				if err := r.finish(); err != nil {
					return err
				}
			}
			r = begin(s, number, line)
		case r == nil:
			return textfile.Errorf(number, "expected @DFA, found %.30q", line)
		default:
			r.readLine(number, line, comment)
		}
		if r != nil && r.Err() != nil {
			return r.Err()
		}
	}
	if r == nil {
		return nil
	}
	return r.finish()
}

func begin(s *model.Source, number int, line string) *reader {
	r := &reader{Builder: model.NewBuilder(s), headerLine: number, first: model.None}
	r.Numbering = []string{""}
	if !strings.HasPrefix(line, "@DFA") && !strings.HasPrefix(line, "@NFA") {
		keyword, _, _ := strings.Cut(line, " ")
		r.Failf(number, "of FAdo's objects only @DFA and @NFA are read, not %.30q", keyword)
		return r
	}
	var alphabet string
	r.isDFA = strings.HasPrefix(line, "@DFA")
	r.header, alphabet, r.LettersInOrder = strings.Cut(line[len("@DFA"):], "$")
	for field := range strings.FieldsSeq(alphabet) {
		if field != epsilon {
			r.Letter(r.name(number, field))
		}
		if r.Err() != nil {
			break
		}
	}
	r.declared = len(r.Letters())
	return r
}

// name drops the quotes that FAdo allows around a name.
func (r *reader) name(line int, field string) string {
	name := strings.Trim(field, `"`)
	if name == "" {
		r.Failf(line, "a name is empty")
	}
	return name
}

// readLine takes a transition, or the name of a state alone.
func (r *reader) readLine(number int, line, comment string) {
	names, count := [3]string{}, 0
	for field := range strings.FieldsSeq(line) {
		if count < len(names) {
			names[count] = r.name(number, field)
		}
		count++
	}
	from := r.State(names[0])
	if r.first == model.None {
		r.first = from
	}
	switch {
	case count == 1:
		if target, found := strings.CutPrefix(comment, " "); found && !strings.ContainsAny(strings.TrimSpace(target), " \t") {
			r.Warnf(number, "# begins a comment, so this line only names the state %.40q; as a letter, # needs another format", names[0])
		}
	case count != len(names):
		r.Failf(number, "expected a state, a letter and a target, found %d fields", count)
	default:
		r.Add(model.Edge{From: from, To: r.State(names[2]), Letter: r.Letter(names[1]), Line: int32(number)})
	}
}

// headerState refuses "1,2", which would make a state of that name and leave 1 and 2 unmarked.
func (r *reader) headerState(field string) int32 {
	known := r.StateCount()
	state := r.State(r.name(r.headerLine, field))
	if int(state) == known && strings.ContainsAny(field, ",;{}") {
		r.Failf(r.headerLine, "no line has the state %.40q; list states with only blanks between them", field)
	}
	return state
}

// settleEpsilons leaves a DFA the letters that only might be epsilon, as it can have none.
func (r *reader) settleEpsilons() {
	epsilons := r.Epsilons(r.Letters()[r.declared:], false)
	if r.isDFA && r.DoubtfulEpsilon != "" {
		r.Warnf(r.headerLine, "%q is read as a letter, as a @DFA has no epsilon edge; for one, write @NFA and %s", r.DoubtfulEpsilon, epsilon)
		return
	}
	r.MakeEpsilon(epsilons)
	r.WarnOfEpsilon(epsilon)
}

// finish reads the header's states last, so that states keep the order of their lines.
func (r *reader) finish() error {
	finals, initials, listed := strings.Cut(r.header, "*")
	for field := range strings.FieldsSeq(initials) {
		if r.SetInitial(r.headerLine, r.headerState(field)); r.Err() != nil {
			return r.Err()
		}
	}
	for field := range strings.FieldsSeq(finals) {
		if r.SetAccepting(r.headerState(field), true); r.Err() != nil {
			return r.Err()
		}
	}
	if !listed && r.first != model.None {
		r.SetInitial(r.headerLine, r.first)
	}
	if r.settleEpsilons(); !listed && !r.HasInitial() {
		r.Failf(r.headerLine, "there is no start state; FAdo's follows a * here, or else begins the next line")
	}
	return r.FinishNFA()
}
