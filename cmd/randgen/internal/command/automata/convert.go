package automata

import (
	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/automaton"
	"github.com/randgen-go/randgen/cmd/randgen/internal/regex"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
)

type convertFlags struct {
	rewriteFlags
	regex               *setting.Flag[string]
	canonical, complete *bool
}

// Convert returns the command convert.
func Convert() *cobra.Command {
	c := &cobra.Command{
		Use:   "convert FILE | --regex PATTERN",
		Short: "Write the automaton of a file, or of a regular expression, in some format",
		Example: `  randgen convert homework.jff --format dot | dot -Tsvg > homework.svg
  randgen convert learned.dot -o learned.json
  randgen convert lexicon.att --alphabet ACGT --complete --format learnlib
  randgen convert --regex '(a|b)*abb' -o suffix.json`,
		Args: cobra.MaximumNArgs(1),
	}
	f := convertFlags{
		rewriteFlags: newRewriteFlags(c),
		regex:        setting.New(c, "regex", "PATTERN", "take the minimal DFA of a pattern in Go's syntax; . ranges over --alphabet, or printable ASCII", func(text string) (string, error) { return text, nil }),
		canonical:    c.Flags().Bool("canonical", false, "number the states breadth-first, and drop those that cannot be reached"),
		complete:     c.Flags().Bool("complete", false, "send the missing transitions of a DFA to a rejecting sink"),
	}
	c.RunE = func(_ *cobra.Command, args []string) error {
		if err := f.out.Prepare(); err != nil {
			return err
		}
		file, err := f.source(args)
		if err != nil {
			return err
		}
		return f.rewrite(file, f.change)
	}
	return c
}

// source returns the automata of the file, or that of the pattern as if it had been drawn.
func (f convertFlags) source(args []string) (automaton.File, error) {
	switch {
	case f.regex.Given == (len(args) == 1):
		return automaton.File{}, usage.Errorf("give either a FILE or --regex PATTERN")
	case !f.regex.Given:
		return f.Read(f.in, args[0])
	case f.From.Given || f.Kind.Given:
		return automaton.File{}, usage.Errorf("--from and --kind describe a file, and --regex reads none")
	}
	letters, err := f.Letters(f.in)
	if err != nil {
		return automaton.File{}, err
	}
	p, err := regex.Compile(f.in.Command, f.memory, f.regex.Value, letters)
	if err != nil {
		return automaton.File{}, err
	}
	a, err := p.Automaton()
	return automaton.File{Path: "--regex", Format: dfa.DOT, Automata: []*dfa.Automaton{a}}, err
}

func (f convertFlags) change(a *dfa.Automaton) (_ *dfa.Automaton, err error) {
	if *f.complete {
		a, err = a.Complete()
	}
	if *f.canonical && err == nil {
		return a.Canonical()
	}
	return a, err
}
