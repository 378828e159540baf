package automaton

import (
	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
)

// Class holds the flags that name a class of automata, but for its size.
type Class struct {
	Acceptors
	Mealy, Moore, MaxAttempts   *setting.Flag[int64]
	Minimal, Connected, Partial *bool
}

// NewClass adds those flags.
func NewClass(c *cobra.Command) Class {
	return Class{
		Acceptors:   NewAcceptors(c),
		Minimal:     c.Flags().Bool("minimal", false, "only minimal automata"),
		Connected:   c.Flags().Bool("strongly-connected", false, "only automata in which every state reaches every other"),
		Partial:     c.Flags().Bool("partial", false, "let transitions be missing"),
		Mealy:       setting.Size(c, "mealy", "a Mealy machine with this many outputs"),
		Moore:       setting.Size(c, "moore", "a Moore machine with this many outputs"),
		MaxAttempts: setting.Size(c, "max-attempts", "draws for a sample before a rare class is given up (default 1e8/transitions, from 100 to 1e6)"),
	}
}

// Options returns the class as options of package dfa. It also sets k from the
// letters that are named.
func (f Class) Options(in *input.Flags) (options []dfa.Option, err error) {
	if _, err := usage.OneOf(in.Command, "accept-prob", "accepting", "mealy", "moore"); err != nil {
		return nil, err
	}
	names, err := f.Letters(in)
	for _, o := range []struct {
		given  bool
		option dfa.Option
	}{
		{names != nil, dfa.Alphabet(names...)},
		{f.AcceptProb.Given, dfa.AcceptProb(f.AcceptProb.Value)},
		{f.Accepting.Given, dfa.AcceptCount(setting.Int(f.Accepting.Value))},
		{f.Mealy.Given, dfa.Mealy(setting.Int(f.Mealy.Value))},
		{f.Moore.Given, dfa.Moore(setting.Int(f.Moore.Value))},
		{f.MaxAttempts.Given, dfa.MaxAttempts(setting.Int(f.MaxAttempts.Value))},
		{*f.Minimal, dfa.Minimal()},
		{*f.Connected, dfa.StronglyConnected()},
		{*f.Partial, dfa.Partial()},
	} {
		if o.given {
			options = append(options, o.option)
		}
	}
	return options, err
}
