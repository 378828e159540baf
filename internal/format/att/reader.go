package att

import (
	"iter"
	"math"
	"slices"
	"strconv"

	"github.com/randgen-go/randgen/internal/format/model"
)

// A line is "source target label", or a final "state". Either may end with a
// weight, and fstprint without --acceptor adds an output label before that.
const maxFields = 5

// lines yields the fields of each line that has some, up to one too many. It
// does the work of strings.Lines and strings.Fields in a third of their time.
func lines(text string) iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		fields := make([]string, 0, maxFields+1)
		for i, start, line := 0, 0, 1; i <= len(text); i++ {
			if i < len(text) && (text[i] > ' ' || text[i] != ' ' && text[i] != '\t' && text[i] != '\n') {
				continue
			}
			if start < i && len(fields) <= maxFields {
				fields = append(fields, text[start:i])
			}
			if start = i + 1; i == len(text) || text[i] == '\n' {
				if len(fields) > 0 && !yield(line, fields) {
					return
				}
				fields, line = fields[:0], line+1
			}
		}
	}
}

// Begins reports whether text starts like this format.
func Begins(text string) bool {
	for _, fields := range lines(text) {
		return isDigits(fields[0]) && (len(fields) < 3 || isDigits(fields[1]))
	}
	return false
}

func isDigits(field string) bool {
	for i := range len(field) {
		if field[i]-'0' >= 10 {
			return false
		}
	}
	return true
}

// epsilons are the usual symbols for label 0, those of HFST and foma included.
var epsilons = []string{"<eps>", "<epsilon>", "<EPS>", "ε", "@0@", "@_EPSILON_SYMBOL_@"}

type reader struct {
	*model.Builder
	symbolic bool // the labels are symbols, as fstprint writes them from a symbol table
}

// Read reads one automaton. An empty text is the empty language, as for OpenFst.
func Read(s *model.Source) error {
	r := reader{Builder: model.NewBuilder(s)}
	// Few files have symbols, and only a second pass can tell "1" from label 1.
	if !r.readLines() {
		r = reader{Builder: model.NewBuilder(s), symbolic: true}
		r.readLines()
	}
	if !r.HasInitial() {
		r.SetInitial(1, r.State("0"))
	}
	return r.Finish("")
}

// readLines returns false if it meets a symbol where it expects numbers.
func (r *reader) readLines() bool {
	if r.KindGiven && r.Source.Kind == model.Mealy {
		r.Kind = model.Mealy
	}
	for line, fields := range lines(r.Text) {
		from := r.state(line, fields[0])
		if !r.HasInitial() {
			r.SetInitial(line, from)
		}
		switch {
		case len(fields) > maxFields:
			r.Failf(line, "expected a source, a target and a label, found more than %d fields", maxFields)
		case len(fields) <= 2:
			r.SetAccepting(from, r.isPresent(line, fields[1:]))
		case !r.symbolic && len(fields[2]) > 1 && fields[2][0] == '-' && isDigits(fields[2][1:]):
			r.Failf(line, "the label %.40s is negative", fields[2])
		case !r.symbolic && !isDigits(fields[2]):
			return false
		default:
			r.readEdge(line, from, fields[1:])
		}
		if r.Err() != nil {
			break
		}
	}
	return true
}

func (r *reader) state(line int, field string) int32 {
	if !isDigits(field) {
		r.Failf(line, "expected the number of a state, found %.40q", field)
	}
	return r.State(trimZeros(field))
}

func trimZeros(digits string) string {
	for len(digits) > 1 && digits[0] == '0' {
		digits = digits[1:]
	}
	return digits
}

// readEdge takes the fields after the source.
func (r *reader) readEdge(line int, from int32, fields []string) {
	e := model.Edge{From: from, To: r.state(line, fields[0]), Line: int32(line)}
	label, rest := fields[1], fields[2:]
	switch {
	case r.Kind == model.Mealy && len(rest) == 0:
		r.Failf(line, "a mealy machine needs an output label after the input label")
	case r.Kind == model.Mealy:
		e.Output, rest = r.Output(rest[0]), rest[1:]
	case len(rest) > 0 && rest[0] == label:
		rest = rest[1:]
	case len(rest) == 2 || len(rest) == 1 && !isWeightOnly(rest[0]):
		r.Failf(line, "%.40q is a weight or an output: weighted automata are not read, and --kind mealy reads outputs", rest[0])
	}
	if e.Letter = r.letter(line, label); r.isPresent(line, rest) {
		r.Add(e)
	}
}

// isWeightOnly reports whether a field is a number that no output label could be, or 0.
func isWeightOnly(field string) bool {
	weight, err := strconv.ParseFloat(field, 64)
	return err == nil && (weight == 0 || !isDigits(field))
}

func (r *reader) letter(line int, label string) int32 {
	if r.symbolic {
		if slices.Contains(epsilons, label) {
			return model.Epsilon
		}
		return r.Letter(label)
	}
	number, ok := model.Number(trimZeros(label))
	switch {
	case !ok:
		r.Failf(line, "the label %.40s has more than nine digits", label)
	case number == 0:
		return model.Epsilon
	case r.Labels != nil && number > len(r.Labels):
		r.Failf(line, "label %d stands for no letter, as only %d are named", number, len(r.Labels))
	}
	r.LetterCount = max(r.LetterCount, number)
	return int32(number - 1)
}

// isPresent takes a weight or none. In OpenFst's semirings 0 means yes, and Infinity no.
func (r *reader) isPresent(line int, weight []string) bool {
	if len(weight) == 0 {
		return true
	}
	value, err := strconv.ParseFloat(weight[0], 64)
	switch {
	case err != nil:
		r.Failf(line, "expected a weight, found %.40q", weight[0])
	case value != 0 && !math.IsInf(value, 1):
		r.Failf(line, "the weight is %.40s, and weighted automata are not read", weight[0])
	}
	return value == 0
}
