package dfa

import (
	"fmt"
	"io"
	"math"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/internal/emit"
	"github.com/randgen-go/randgen/internal/textfile"
)

func writeJSON(w *emit.Writer, a *Automaton) {
	w.Text(`{"states":`).Int(int64(a.States)).Text(`,"alphabet":[`).Quoted(a.Letter(0))
	for letter := 1; letter < a.Letters; letter++ {
		w.Byte(',').Quoted(a.Letter(letter))
	}
	w.Text(`],"initial":`).Int(int64(a.Initial))
	if a.Kind == Acceptor {
		w.Text(`,"accepting":[`)
		emit.Indices(w, a.Accepting)
	} else {
		w.Text(`,"kind":`).Quoted(a.Kind.String()).Text(`,"output_count":`).Int(int64(a.OutputCount)).Text(`,"outputs":[`)
		if a.Kind == MealyMachine {
			emit.Rows(w, a.Outputs, a.Letters)
		} else {
			emit.Join(w, a.Outputs, 0, ',')
		}
	}
	w.Text(`],"transitions":[`)
	emit.Rows(w, a.Transitions, a.Letters)
	w.Text("]}\n")
}

// ReadJSON reads a file that holds one automaton in the [JSON] format.
func ReadJSON(r io.Reader) (*Automaton, error) {
	automata, err := ReadAllJSON(r)
	if err != nil {
		return nil, err
	}
	if len(automata) > 1 {
		return nil, fmt.Errorf("%w: the file holds %d automata, not one", randgen.ErrInvalid, len(automata))
	}
	return automata[0], nil
}

// ReadAllJSON reads one or more automata in the [JSON] format, each on one line
// or spread over many, in UTF-8 or UTF-16. It ignores fields that it does not know.
func ReadAllJSON(r io.Reader) ([]*Automaton, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	var automata []*Automaton
	err = textfile.EachObject(text, func(o jsonAutomaton) error {
		a, err := o.automaton()
		automata = append(automata, a)
		return err
	})
	if err != nil {
		return nil, err
	}
	if len(automata) == 0 {
		return nil, fmt.Errorf("%w: the file holds no automaton", randgen.ErrInvalid)
	}
	return automata, nil
}

type jsonAutomaton struct {
	States      *int           `json:"states"`
	Alphabet    []string       `json:"alphabet"`
	Initial     *int           `json:"initial"`
	Accepting   textfile.Table `json:"accepting"`
	Kind        string         `json:"kind"`
	OutputCount int            `json:"output_count"`
	Outputs     textfile.Table `json:"outputs"`
	Transitions textfile.Table `json:"transitions"`
}

var kinds = map[string]Kind{"": Acceptor, "dfa": Acceptor, "mealy": MealyMachine, "moore": MooreMachine}

func (o jsonAutomaton) automaton() (*Automaton, error) {
	kind, known := kinds[o.Kind]
	switch {
	case !known:
		return nil, fmt.Errorf("%w: the kind is %.40q, not dfa, mealy or moore", randgen.ErrInvalid, o.Kind)
	case o.States == nil || o.Alphabet == nil || o.Initial == nil || !o.Transitions.Found:
		return nil, fmt.Errorf(`%w: an automaton needs the fields "states", "alphabet", "initial" and "transitions"`, randgen.ErrInvalid)
	case o.Accepting.Found != (kind == Acceptor) || o.Accepting.Width != 0:
		return nil, fmt.Errorf(`%w: a dfa, and only a dfa, lists its states in field "accepting"`, randgen.ErrInvalid)
	case o.Transitions.Width != len(o.Alphabet) || kind == MealyMachine && o.Outputs.Width != len(o.Alphabet):
		return nil, fmt.Errorf("%w: each state needs a row with an entry for each of the %d letters", randgen.ErrInvalid, len(o.Alphabet))
	}
	a := &Automaton{
		Kind: kind, States: *o.States, Letters: len(o.Alphabet), Initial: *o.Initial, Alphabet: o.Alphabet,
		Transitions: narrow(o.Transitions.Cells), Outputs: narrow(o.Outputs.Cells), OutputCount: o.OutputCount,
	}
	if kind == Acceptor && a.States > 0 {
		a.Accepting = make([]bool, min(a.States, len(a.Transitions))) // "states" is not checked yet
	}
	if err := a.Validate(); err != nil {
		return nil, err
	}
	for _, state := range o.Accepting.Cells {
		if state < 0 || state >= int64(a.States) || a.Accepting[state] {
			return nil, fmt.Errorf(`%w: field "accepting" must list states from 0..%d, each once`, randgen.ErrInvalid, a.States-1)
		}
		a.Accepting[state] = true
	}
	return a, nil
}

// narrow keeps a cell that is too large out of range.
func narrow(cells []int64) []int32 {
	if len(cells) == 0 {
		return nil
	}
	narrowed := make([]int32, len(cells))
	for i, cell := range cells {
		narrowed[i] = int32(min(cell, math.MaxInt32))
	}
	return narrowed
}
