package automata

import (
	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/dfa"
)

// Minimize returns the command minimize.
func Minimize() *cobra.Command {
	c := &cobra.Command{
		Use:     "minimize FILE",
		Aliases: []string{"minimise"},
		Short:   "Write the smallest automaton that behaves like the one in a file",
		Long: `Write the smallest automaton that behaves like the one in a file, numbered breadth-first.
A complete automaton stays complete, and a partial DFA loses the states that accept no word.`,
		Example: `  randgen minimize learned.dot -o small.dot
  randgen dfa -n 1e6 --format att | randgen minimize - --format json`,
		Args: cobra.ExactArgs(1),
	}
	f := newRewriteFlags(c)
	c.RunE = func(_ *cobra.Command, args []string) error {
		if err := f.out.Prepare(); err != nil {
			return err
		}
		file, err := f.Read(f.in, args[0])
		if err != nil {
			return err
		}
		return f.rewrite(file, func(a *dfa.Automaton) (*dfa.Automaton, error) { return a.Minimize(c.Context()) })
	}
	return c
}
