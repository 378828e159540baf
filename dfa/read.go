package dfa

import (
	"fmt"
	"io"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/dfa/internal/json"
	"github.com/randgen-go/randgen/dfa/internal/model"
	"github.com/randgen-go/randgen/internal/textfile"
)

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
	err = json.Read(text, func(m *model.Automaton) error {
		a := fromModel(m)
		automata = append(automata, a)
		return a.Validate()
	})
	if err != nil {
		return nil, err
	}
	if len(automata) == 0 {
		return nil, fmt.Errorf("%w: the file holds no automaton", randgen.ErrInvalid)
	}
	return automata, nil
}
