// Randgen draws exactly uniform random automata, set partitions, surjections
// and words. Run randgen --help for its commands.
package main

import (
	"errors"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/class"
	"github.com/randgen-go/randgen/cmd/randgen/internal/command/automata"
	"github.com/randgen-go/randgen/cmd/randgen/internal/command/blocks"
	"github.com/randgen-go/randgen/cmd/randgen/internal/command/check"
	"github.com/randgen-go/randgen/cmd/randgen/internal/command/summarize"
	"github.com/randgen-go/randgen/cmd/randgen/internal/command/whole"
	"github.com/randgen-go/randgen/cmd/randgen/internal/command/words"
	"github.com/randgen-go/randgen/cmd/randgen/internal/interrupt"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
)

func main() {
	interrupt.Handle()
	cobra.EnableCommandSorting = false
	switch err := newRoot().Execute(); {
	case errors.Is(err, usage.ErrVerdict):
		os.Exit(1)
	case err != nil && !errors.Is(err, output.ErrReaderGone):
		usage.Report(err.Error())
		os.Exit(exitStatus(err))
	}
}

// exitStatus is 2 if the request or its input must change, and else 1.
func exitStatus(err error) int {
	for _, refusal := range []error{randgen.ErrInvalid, randgen.ErrImpossible, randgen.ErrTooLarge, randgen.ErrFormat} {
		if errors.Is(err, refusal) {
			return 2
		}
	}
	return 1
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "randgen",
		Short: "Draw exactly uniform random automata, partitions, surjections and words",
		Long: `Randgen draws exactly uniform random automata, set partitions, surjections and words.

Sizes are read exactly: 1000000, 1e6, 2.5e16, 1_000_000, 1,000,000, 10^6, 2^63-1.
A sample depends on --seed, its index and the object's parameters alone.`,
		Example: `  randgen dfa -n 8 --seed 1 | dot -Tsvg > dfa.svg
  randgen partition -n 10 -k 3
  randgen word -n 12 --class a-z --class 0-9
  randgen profile -n 1e18 -k 3e17 --format histogram`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	objects := []class.Object{blocks.Partitions(), blocks.Surjections(), blocks.Mappings(), words.Words(), automata.DFAs()}
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Draw:", []*cobra.Command{automata.DFA(), automata.NFA(), blocks.Partition(), words.Word(), blocks.Surjection(), blocks.Mapping(), blocks.Profile()}},
		{"Go through a whole class:", []*cobra.Command{whole.List(objects...), whole.Count(objects...)}},
		{"Pool an experiment:", []*cobra.Command{summarize.Command()}},
		{"Work with automaton files:", []*cobra.Command{automata.Info(), automata.Convert(), automata.Minimize(), automata.Equiv(), automata.Traces()}},
		{"Test other programs:", []*cobra.Command{check.Check(), check.Mutate()}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, command := range group.commands {
			command.GroupID = group.title
			root.AddCommand(command)
		}
	}
	root.InitDefaultCompletionCmd()
	usage.Explain(root)
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
