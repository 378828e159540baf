package main

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
)

// automatonFlags are those of every command that reads automata.
type automatonFlags struct {
	from, kind *setting.Flag[string]
	alphabet   alphabetFlags
	labels     []string // from alphabet, which may be standard input and is read once
}

// newAutomatonFlags adds --from, --kind, --alphabet and --tokens.
func newAutomatonFlags(c *cobra.Command) *automatonFlags {
	return &automatonFlags{
		from: setting.Choice(c, "from", "input format, by default from the content", "json", "dot", "learnlib", "att", "fado", "jflap"),
		kind: setting.Choice(c, "kind", "kind of automaton, for labels that can be read in two ways", "dfa", "mealy", "moore"),
		alphabet: alphabetFlags{
			characters: setting.New(c, "alphabet", "TEXT", "the letters for the labels 1, 2, ... of att, as characters", parseAlphabet),
			tokens:     setting.Path(c, "tokens", "FILE", "the letters for the labels of att, one on each line; - is standard input"),
		},
	}
}

// An automatonFile is what a file held.
type automatonFile struct {
	path     string
	format   dfa.Format
	automata []*dfa.Automaton
}

// at says which automaton of the file an error is about.
func (f automatonFile) at(i int, err error) error {
	if len(f.automata) > 1 {
		err = fmt.Errorf("automaton %d: %w", i, err)
	}
	return fmt.Errorf("%s: %w", input.Name(f.path), err)
}

// letters returns those of --alphabet or --tokens, or nil.
func (f *automatonFlags) letters(in *input.Flags) (names []string, err error) {
	if _, err := usage.OneOf(in.Command, "alphabet", "tokens"); err != nil || f.labels != nil {
		return f.labels, err
	}
	f.labels, err = f.alphabet.named(in)
	return f.labels, err
}

// read reads the automata of a file. One from att has a nil Alphabet, unless a
// flag named its letters.
func (f *automatonFlags) read(in *input.Flags, path string) (automatonFile, error) {
	labels, err := f.letters(in)
	if err != nil {
		return automatonFile{}, err
	}
	options := []dfa.ReadOption{dfa.From(dfa.Format(f.from.Value)), dfa.Labels(labels...), dfa.Reserve(in.Afford)}
	for kind := dfa.Acceptor; kind <= dfa.MooreMachine; kind++ {
		if f.kind.Value == kind.String() {
			options = append(options, dfa.OfKind(kind))
		}
	}
	return input.ReadText(in, path, func(text string) (file automatonFile, err error) {
		file.path = path
		if file.automata, file.format, err = dfa.Parse(text, options...); err == nil {
			file.warnOfSurprises(labels)
		}
		return file, err
	})
}

// readOne is read for a file that must hold one automaton.
func (f *automatonFlags) readOne(in *input.Flags, path string) (*dfa.Automaton, dfa.Format, error) {
	file, err := f.read(in, path)
	if err != nil {
		return nil, "", err
	}
	if len(file.automata) > 1 {
		return nil, "", fmt.Errorf("%s: %w", input.Name(path), usage.Errorf("the file holds %d automata, not one", len(file.automata)))
	}
	return file.automata[0], file.format, nil
}

// letterList matches "a,b" and "0, 1", which people write for several transitions.
var letterList = regexp.MustCompile(`^[\pL\pN](, ?[\pL\pN])+$`)

func (f automatonFile) warnOfSurprises(labels []string) {
	a, name := f.automata[0], input.Name(f.path)
	if labels != nil && !slices.Equal(labels, a.Alphabet) {
		usage.Warn("%s names its own letters; --alphabet and --tokens are for the numbers of att", name)
	}
	if i := slices.IndexFunc(a.Alphabet, letterList.MatchString); i >= 0 && (f.format == dfa.LearnLib || f.format == dfa.JFLAP) {
		usage.Warn("%s: %.40q is read as one letter; for several, give each a transition of its own", name, a.Alphabet[i])
	}
}

// workBytes covers minimising an automaton, and so all that is simpler.
func workBytes(a *dfa.Automaton) float64 {
	perCell, perState := 16.0, 48.0
	if a.Kind == dfa.MealyMachine {
		perCell += 8
	}
	if a.StateNames != nil {
		perState += 32
	}
	return float64(a.States) * (perCell*float64(a.Letters) + perState)
}

// affordWork checks that the cap has room to work on any one automaton of the file.
func (f automatonFile) affordWork(in *input.Flags) error {
	bytes := 0.0
	for _, a := range f.automata {
		bytes = max(bytes, workBytes(a))
	}
	if err := in.Afford(bytes); err != nil {
		return fmt.Errorf("%s: %w", input.Name(f.path), err)
	}
	return nil
}
