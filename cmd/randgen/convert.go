package main

import (
	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/dfa"
)

func init() { registered = append(registered, convertCommand) }

type convertFlags struct {
	rewriteFlags
	canonical, complete *bool
}

func convertCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "convert FILE",
		Short: "Write the automaton of a file in another format",
		Example: `  randgen convert homework.jff --format dot | dot -Tsvg > homework.svg
  randgen convert learned.dot -o learned.json
  randgen convert lexicon.att --alphabet ACGT --complete --format learnlib`,
		Args: cobra.ExactArgs(1),
	}
	f := convertFlags{
		rewriteFlags: newRewriteFlags(c),
		canonical:    c.Flags().Bool("canonical", false, "number the states breadth-first, and drop those that cannot be reached"),
		complete:     c.Flags().Bool("complete", false, "send the missing transitions of a DFA to a rejecting sink"),
	}
	c.RunE = func(_ *cobra.Command, args []string) error {
		if err := f.out.Prepare(); err != nil {
			return err
		}
		file, err := f.read(f.in, args[0])
		if err != nil {
			return err
		}
		return f.rewrite(file, f.change)
	}
	return c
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
