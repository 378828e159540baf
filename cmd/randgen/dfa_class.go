package main

import (
	"strconv"

	"github.com/spf13/cobra"

	"github.com/randgen-go/randgen/cmd/randgen/internal/input"
	"github.com/randgen-go/randgen/cmd/randgen/internal/setting"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/dfa"
)

// dfaClass holds the flags that name a class of automata, but for its size.
type dfaClass struct {
	alphabetFlags
	accepting, mealy, moore, maxAttempts *setting.Flag[int64]
	acceptProb                           *setting.Flag[float64]
	minimal, connected, partial          *bool
}

func newDFAClass(c *cobra.Command) dfaClass {
	f := dfaClass{
		alphabetFlags: newAlphabetFlags(c),
		acceptProb:    setting.New(c, "accept-prob", "P", "probability that a state accepts", parseProbability).WithDefault(c, 0.5),
		accepting:     setting.Size(c, "accepting", "exact number of accepting states"),
		minimal:       c.Flags().Bool("minimal", false, "only minimal automata"),
		connected:     c.Flags().Bool("strongly-connected", false, "only automata in which every state reaches every other"),
		partial:       c.Flags().Bool("partial", false, "let transitions be missing"),
		mealy:         setting.Size(c, "mealy", "a Mealy machine with this many outputs"),
		moore:         setting.Size(c, "moore", "a Moore machine with this many outputs"),
		maxAttempts:   setting.Size(c, "max-attempts", "draws for a sample before a rare class is given up (default 1e8/transitions, from 100 to 1e6)"),
	}
	f.k.WithDefault(c, 2)
	return f
}

func parseProbability(text string) (float64, error) {
	p, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, usage.Errorf("%q is not a probability such as 0.25", text)
	}
	return p, nil
}

// options also sets k from the letters that are named.
func (f dfaClass) options(in *input.Flags) (options []dfa.Option, err error) {
	if _, err := usage.OneOf(in.Command, "accept-prob", "accepting", "mealy", "moore"); err != nil {
		return nil, err
	}
	given, err := usage.OneOf(in.Command, "alphabet", "tokens")
	if err != nil {
		return nil, err
	}
	names, err := f.named(in)
	if err == nil && names != nil {
		err = setting.Agree(in.Command, f.k, int64(len(names)), "--"+given)
	}
	for _, o := range []struct {
		given  bool
		option dfa.Option
	}{
		{names != nil, dfa.Alphabet(names...)},
		{f.acceptProb.Given, dfa.AcceptProb(f.acceptProb.Value)},
		{f.accepting.Given, dfa.AcceptCount(setting.Int(f.accepting.Value))},
		{f.mealy.Given, dfa.Mealy(setting.Int(f.mealy.Value))},
		{f.moore.Given, dfa.Moore(setting.Int(f.moore.Value))},
		{f.maxAttempts.Given, dfa.MaxAttempts(setting.Int(f.maxAttempts.Value))},
		{*f.minimal, dfa.Minimal()},
		{*f.connected, dfa.StronglyConnected()},
		{*f.partial, dfa.Partial()},
	} {
		if o.given {
			options = append(options, o.option)
		}
	}
	return options, err
}
