package automata

import (
	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/automaton"
	"github.com/randgen-go/randgen/dfa"
	"github.com/randgen-go/randgen/nfa"
)

// Minimize returns the command minimize.
func Minimize() *cobra.Command {
	c := &cobra.Command{
		Use:     "minimize FILE",
		Aliases: []string{"minimise"},
		Short:   "Write the smallest automaton that behaves like the one in a file",
		Long: `Write the smallest automaton that behaves like the one in a file, numbered breadth-first.
A complete automaton stays complete, and a partial DFA loses the states that accept no word.
An NFA gives the minimal partial DFA of its language.`,
		Example: `  randgen minimize learned.dot -o small.dot
  randgen minimize homework.jff --format json
  randgen dfa -n 1e6 --format att | randgen minimize - --format json`,
		Args: cobra.ExactArgs(1),
	}
	f := newRewriteFlags(c)
	c.RunE = func(_ *cobra.Command, args []string) error {
		if err := f.out.Prepare(); err != nil {
			return err
		}
		file, err := f.ReadAny(f.in, args[0])
		if err != nil {
			return err
		}
		return f.rewrite(file, change{
			ofDFA: func(a *dfa.Automaton) (*dfa.Automaton, error) { return a.Minimize(c.Context()) },
			ofNFA: func(a *nfa.Automaton, limits ...nfa.Limit) (automaton.Writable, error) {
				return a.Minimize(c.Context(), limits...)
			},
		})
	}
	return c
}
