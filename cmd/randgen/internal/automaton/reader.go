// Package automaton has the flags that name a class of automata, and those that
// read and write their files.
package automaton

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/alphabet"
	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
)

// A Reader holds the flags of every command that reads automata.
type Reader struct {
	From, Kind *setting.Flag[string]
	alphabet   alphabet.Flags
	Labels     []string // from alphabet, which may be standard input and is read once
}

// NewReader adds --from, --kind, --alphabet and --tokens.
func NewReader(c *cobra.Command) *Reader {
	return &Reader{
		From:     setting.Choice(c, "from", "input format, by default from the content", "json", "dot", "learnlib", "att", "fado", "jflap"),
		Kind:     setting.Choice(c, "kind", "kind of automaton, for labels that can be read in two ways", "dfa", "mealy", "moore"),
		alphabet: alphabet.ForLabels(c),
	}
}

// A File is what a file held.
type File struct {
	Path     string
	Format   dfa.Format
	Automata []*dfa.Automaton
}

// At says which automaton of the file an error is about.
func (f File) At(i int, err error) error {
	if len(f.Automata) > 1 {
		err = fmt.Errorf("automaton %d: %w", i, err)
	}
	return fmt.Errorf("%s: %w", input.Name(f.Path), err)
}

// Letters returns those of --alphabet or --tokens, or nil.
func (f *Reader) Letters(in *input.Flags) (names []string, err error) {
	if _, err := usage.OneOf(in.Command, "alphabet", "tokens"); err != nil || f.Labels != nil {
		return f.Labels, err
	}
	f.Labels, err = f.alphabet.Named(in)
	return f.Labels, err
}

// Read reads the automata of a file. One from att has a nil Alphabet, unless a
// flag named its letters.
func (f *Reader) Read(in *input.Flags, path string) (File, error) {
	labels, err := f.Letters(in)
	if err != nil {
		return File{}, err
	}
	options := []dfa.ReadOption{dfa.From(dfa.Format(f.From.Value)), dfa.Labels(labels...), dfa.Reserve(in.Afford)}
	for kind := dfa.Acceptor; kind <= dfa.MooreMachine; kind++ {
		if f.Kind.Value == kind.String() {
			options = append(options, dfa.OfKind(kind))
		}
	}
	return input.ReadText(in, path, func(text string) (file File, err error) {
		file.Path = path
		if file.Automata, file.Format, err = dfa.Parse(text, options...); err == nil {
			file.warnOfSurprises(labels)
		}
		return file, err
	})
}

// ReadOne is Read for a file that must hold one automaton.
func (f *Reader) ReadOne(in *input.Flags, path string) (*dfa.Automaton, dfa.Format, error) {
	file, err := f.Read(in, path)
	if err != nil {
		return nil, "", err
	}
	if len(file.Automata) > 1 {
		return nil, "", fmt.Errorf("%s: %w", input.Name(path), usage.Errorf("the file holds %d automata, not one", len(file.Automata)))
	}
	return file.Automata[0], file.Format, nil
}

// letterList matches "a,b" and "0, 1", which people write for several transitions.
var letterList = regexp.MustCompile(`^[\pL\pN](, ?[\pL\pN])+$`)

func (f File) warnOfSurprises(labels []string) {
	a, name := f.Automata[0], input.Name(f.Path)
	if labels != nil && !slices.Equal(labels, a.Alphabet) {
		usage.Warn("%s names its own letters; --alphabet and --tokens are for the numbers of att", name)
	}
	if i := slices.IndexFunc(a.Alphabet, letterList.MatchString); i >= 0 && (f.Format == dfa.LearnLib || f.Format == dfa.JFLAP) {
		usage.Warn("%s: %.40q is read as one letter; for several, give each a transition of its own", name, a.Alphabet[i])
	}
}

// WorkBytes covers minimising an automaton, and so all that is simpler.
func WorkBytes(a *dfa.Automaton) float64 {
	perCell, perState := 16.0, 48.0
	if a.Kind == dfa.MealyMachine {
		perCell += 8
	}
	if a.StateNames != nil {
		perState += 32
	}
	return float64(a.States) * (perCell*float64(a.Letters) + perState)
}

// AffordWork checks that the cap has room to work on any one automaton of the file.
func (f File) AffordWork(in *input.Flags) error {
	bytes := 0.0
	for _, a := range f.Automata {
		bytes = max(bytes, WorkBytes(a))
	}
	if err := in.Afford(bytes); err != nil {
		return fmt.Errorf("%s: %w", input.Name(f.Path), err)
	}
	return nil
}
