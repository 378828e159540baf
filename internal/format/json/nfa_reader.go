package json

import (
	"slices"
	"strconv"
	"strings"

	"github.com/randgen-go/randgen/internal/format/model"
)

// An nfaReader reads an object that lists its edges. States and letters are any
// numbers or strings, and stand for their text.
type nfaReader struct {
	*model.Builder
	fields     map[string]value
	spelled    []spelling // for each state
	hasEpsilon bool
}

// A spelling says whether a state came as a number, as a string, or as both.
type spelling uint8

const (
	asNumber spelling = 1 << iota
	asString
)

func readNFA(s *model.Source, object value) error {
	r := nfaReader{Builder: model.NewBuilder(s), fields: object.fields("kind", "states", "state_names", "alphabet", "initial", "accepting", "edges")}
	r.Numbering = []string{""}
	if kind := r.fields["kind"]; !slices.Contains([]string{"", "nfa", "dfa"}, strings.ToLower(kind.text())) {
		r.Failf(0, `the kind is %.40s, but an automaton with "edges" is an nfa`, kind)
	}
	if r.fields["initial"] == "" || r.fields["accepting"] == "" || r.fields["edges"] == "" {
		r.Failf(0, `an NFA needs the fields "initial", "accepting" and "edges"`)
	}
	states := r.declareStates()
	r.each("alphabet", func(letter value) {
		if count := len(r.Letters()); int(r.letter(letter)) != count {
			r.Failf(0, `field "alphabet" must list each letter once, and no epsilon, but has %.40s`, letter)
		}
	})
	declared := len(r.Letters())
	if initial := r.fields["initial"]; initial.isName() {
		r.SetInitial(0, r.state(initial))
	} else {
		r.each("initial", func(state value) { r.SetInitial(0, r.state(state)) })
	}
	r.each("edges", r.readEdge)
	r.each("accepting", func(state value) { r.SetAccepting(r.state(state), true) })
	if r.closeAlphabet(declared); r.fields["states"] != "" && r.StateCount() > states && r.Err() == nil {
		r.Warnf(0, `%d states are named, and field "states" has only %d; an edge is read as [source, letter, target]`, r.StateCount(), states)
	}
	return r.FinishNFA()
}

// each passes on the elements of a field, if it is there, until something is wrong.
func (r *nfaReader) each(field string, use func(value)) {
	if list := r.fields[field]; list != "" && !list.isArray() {
		r.Failf(0, "field %q must be an array, not %.40s", field, list)
	}
	for element := range r.fields[field].elements() {
		if r.Err() != nil {
			return
		}
		use(element)
	}
}

// declareStates takes "states", which lists them or is their number. That number
// tells of states without edges only if the states are numbered from 0. It returns
// how many there should be.
func (r *nfaReader) declareStates() int {
	count, isCount := model.Number(r.fields["states"].text())
	switch states := r.fields["states"]; {
	case states.isArray():
		r.each("states", func(state value) { r.state(state) })
	case states != "" && !isCount:
		r.Failf(0, `field "states" must list the states, or be their number in at most nine digits, not %.40s`, states)
	case isCount && r.areAllBelow(count):
		r.Fail(r.Need(40 * float64(count)))
		for state := 0; state < count && r.Err() == nil; state++ {
			r.state(value(strconv.Itoa(state)))
		}
		clear(r.spelled)
	}
	named := 0
	r.each("state_names", func(name value) {
		if named++; named <= len(r.spelled) && name.isName() {
			r.SetName(int32(named-1), name.text())
		}
	})
	if r.fields["state_names"] != "" && named != len(r.spelled) {
		r.Failf(0, `field "state_names" needs a name for each of the "states", which are listed or numbered from 0`)
	}
	return max(count, r.StateCount())
}

func (r *nfaReader) areAllBelow(count int) bool {
	isBelow := func(state value) bool {
		number, ok := model.Number(state.text())
		return ok && number < count
	}
	if initial := r.fields["initial"]; initial.isName() && !isBelow(initial) {
		return false
	}
	for _, field := range []string{"initial", "accepting"} {
		for state := range r.fields[field].elements() {
			if !isBelow(state) {
				return false
			}
		}
	}
	for edge := range r.fields["edges"].elements() {
		if parts, ok := edge.triple(); !ok || !isBelow(parts[0]) || !isBelow(parts[2]) {
			return false
		}
	}
	return true
}

func (r *nfaReader) state(v value) int32 {
	if !v.isName() {
		r.Failf(0, "a state is a number or a string, not %.40s", v)
	}
	state, how := r.State(v.text()), asNumber
	if int(state) == len(r.spelled) {
		r.spelled = append(r.spelled, 0)
	}
	if v.isString() {
		how = asString
	}
	if r.spelled[state] |= how; r.spelled[state] == asNumber|asString {
		r.Warnf(0, "the number %.40s and the string %.40[1]q are read as one state", v.text())
	}
	return state
}

func (r *nfaReader) letter(v value) int32 {
	switch {
	case v == "null" || v == `""`:
		r.hasEpsilon = true
		return model.Epsilon
	case !v.isName():
		r.Failf(0, "a letter is a string, a number, or null for epsilon, not %.40s", v)
	}
	return r.Letter(v.text())
}

func (r *nfaReader) readEdge(edge value) {
	if parts, ok := edge.triple(); ok {
		r.Add(model.Edge{From: r.state(parts[0]), Letter: r.letter(parts[1]), To: r.state(parts[2])})
	} else {
		r.Failf(0, "an edge is [source, letter, target], not %.60s", edge)
	}
}

// closeAlphabet looks at the letters that only edges named.
func (r *nfaReader) closeAlphabet(declared int) {
	further := r.Letters()[declared:]
	epsilons := r.Epsilons(further, r.hasEpsilon)
	if r.LettersInOrder = declared > 0; r.LettersInOrder {
		if i := slices.IndexFunc(further, func(name string) bool { return !slices.Contains(epsilons, name) }); i >= 0 {
			r.Failf(0, `an edge reads %.40q, which field "alphabet" does not list`, further[i])
		}
	}
	r.MakeEpsilon(epsilons)
	r.WarnOfEpsilon("null")
}
